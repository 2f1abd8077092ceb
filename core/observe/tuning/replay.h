// An access log or a recording, replayed under a policy file. For any one thread; it returns when it is done.
#pragma once

#include "core/manage/control/tuning_values.h"
#include "core/observe/tuning/limit_study.h"

namespace headgate {

struct TrafficFile {
    std::string path;
    std::vector<AddressRange> trustedProxies; ///< For logs that have X-Forwarded-For.
    /// Told now and then how far the replay is, from 0 to 1. It returns false to cancel, which is an error.
    std::function<bool(double)> onProgress;
};

/// The difference is from `baseline` or, for a recording without one, from what the gateway did at the time.
Result<ReplayReport> replay(const TrafficFile &traffic, const PolicyFile &policy, const PolicyFile *baseline,
                            std::size_t maxRows);

struct TrafficStudy {
    std::vector<LimitStudy> limits; ///< Those that the traffic meets.
    std::uint64_t requests = 0;
    std::uint64_t skipped = 0;
    std::vector<std::string> caveats;
};

/// Unlike a replay, it keeps the time of every event in memory.
Result<TrafficStudy> studyLimits(const TrafficFile &traffic, const PolicyFile &policy);

} // namespace headgate
