// The claims of a new API key that say what its tenant has bought: the tier, and the billing day.
#pragma once

#include "core/config/policy/policy_file.h"
#include "core/limits/identity/api_keys/api_key.h"

namespace headgate {

/// A key's claims never change, so those that `file` cannot use are an error. Those that it does not state it
/// takes from `earlier`, another key of its tenant, which may be null.
[[nodiscard]] Result<NewApiKey> withPlan(NewApiKey key, const ApiKey *earlier, const PolicyFile &file);

} // namespace headgate
