// Past traffic, replayed under a policy file. For any one thread; it returns when it is done.
#pragma once

#include "core/config/policy/policy_file.h"
#include "core/manage/control/tuning_values.h"
#include "core/observe/tuning/past_traffic.h"

namespace headgate {

/// The difference is from `baseline` or, for a recording without one, from what the gateway did at the time.
Result<ReplayReport> replay(const PastTraffic &traffic, const PolicyFile &policy, const PolicyFile *baseline,
                            std::size_t maxRows);

} // namespace headgate
