// A shell command that sends a gateway enough requests to be refused.
#pragma once

#include "core/config/policy/policy_file.h"
#include "core/limits/identity/api_keys/api_key.h"

namespace headgate {

struct TrialCommand {
    std::string line;    ///< For a POSIX shell. It prints how many answers had each status.
    std::string request; ///< Such as `GET /`.
    std::string policy;  ///< The one that will refuse; empty if no limit is within reach.
    Count requests = 1;
};

/// Picks the plain request that reaches a limit soonest. A GET is preferred, because the requests that pass
/// do reach the API. A `key` is sent as a bearer token.
[[nodiscard]] TrialCommand trialCommand(PolicyFile policy, std::string_view gatewayUrl,
                                        const std::optional<IssuedApiKey> &key);

} // namespace headgate
