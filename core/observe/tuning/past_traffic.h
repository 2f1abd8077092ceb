// Traffic to replay: an access log, a recording, or chunks of the rolling one. For any one thread.
#pragma once

#include "core/base/address_range.h"
#include "core/observe/access_logs/access_log.h"
#include "core/observe/recording/traffic_record.h"

namespace headgate {

struct PastTraffic {
    /// One recording, or access logs. Without any, the traffic is `records`.
    std::vector<std::string> paths;
    std::vector<AddressRange> trustedProxies; ///< For logs that have X-Forwarded-For.
    /// Told now and then how far the reading is, from 0 to 1. It returns false to cancel, which is an error.
    /// Where shares are read, each of their threads calls it.
    std::function<bool(double)> onProgress;
    std::vector<std::shared_ptr<const std::string>> records;
    std::string logFormat; ///< As nginx has it. Without one, the format is detected.
};

/// What reading has found out about the traffic itself.
struct TrafficNotes {
    bool isLog = false;
    bool hasDurations = false;
    std::uint64_t skipped = 0;
    std::vector<std::string> skippedLines; ///< The first few.
    std::vector<std::string> caveats;
    std::vector<std::string> warnings; ///< Why the clients may have been counted wrongly.
};

/// How the error starts for a log that has lines, none of which can be read.
inline constexpr std::string_view noReadableLine = "No line of the log can be read.";

Result<TrafficNotes> readTraffic(const PastTraffic &traffic,
                                 const std::function<void(const TrafficRecord &)> &onRecord,
                                 const std::function<void(const LogEntry &)> &onEntry);

/// Of `records`, those of every so-manyth request or socket, and those that belong to none. Each comes with
/// its place among all.
Result<TrafficNotes> readShare(const PastTraffic &traffic, std::size_t share, std::size_t shares,
                               const std::function<void(const TrafficRecord &, std::uint64_t)> &onRecord);

} // namespace headgate
