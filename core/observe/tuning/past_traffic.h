// Traffic to replay: an access log, a recording, or chunks of the rolling one. For any one thread.
#pragma once

#include "core/base/address_range.h"
#include "core/observe/access_logs/access_log.h"
#include "core/observe/recording/traffic_record.h"

namespace headgate {

struct PastTraffic {
    std::string path;                         ///< Without one, the traffic is `records`.
    std::vector<AddressRange> trustedProxies; ///< For logs that have X-Forwarded-For.
    /// Told now and then how far the reading is, from 0 to 1. It returns false to cancel, which is an error.
    /// Where shares are read, each of their threads calls it.
    std::function<bool(double)> onProgress;
    std::vector<std::shared_ptr<const std::string>> records;
};

/// What reading has found out about the traffic itself.
struct TrafficNotes {
    bool isLog = false;
    bool hasDurations = false;
    std::uint64_t skipped = 0;
    std::vector<std::string> skippedLines; ///< The first few.
    std::vector<std::string> caveats;
};

Result<TrafficNotes> readTraffic(const PastTraffic &traffic,
                                 const std::function<void(const TrafficRecord &)> &onRecord,
                                 const std::function<void(const LogEntry &)> &onEntry);

/// Of `records`, those of every so-manyth request or socket, and those that belong to none. Each comes with
/// its place among all.
Result<TrafficNotes> readShare(const PastTraffic &traffic, std::size_t share, std::size_t shares,
                               const std::function<void(const TrafficRecord &, std::uint64_t)> &onRecord);

} // namespace headgate
