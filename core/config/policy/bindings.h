// What a policy file needs of the settings that it runs with.
#pragma once

#include "core/base/result.h"

#include <vector>

namespace headgate {

struct PolicyFile;

struct Bindings {
    std::vector<std::string> upstreams; ///< Their names.
    bool usesRedis = false;
};

/// Checks that each route's upstream is bound, and that Redis shares no policy with a queue.
Status checkBindings(const PolicyFile &file, const Bindings &bindings);

} // namespace headgate
