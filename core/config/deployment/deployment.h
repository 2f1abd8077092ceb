// What an ops team needs to run a policy on a server: the policy, the settings, and a page of steps. No
// secret.
#pragma once

#include "core/config/policy/policy_file.h"
#include "core/config/settings/settings.h"

namespace headgate {

/// Plain values of secret keys become their digests, which mean the same.
[[nodiscard]] Node withoutSecrets(const PolicyFile &file);

/// The document of settings, with an admin API on the loopback address and a token file where it has none.
[[nodiscard]] Node withAdminApi(Node settings);

/// Writes `policy.json`, `settings.yaml` and `README.md` into `folder`, which is made if need be. It replaces
/// none of them unless `mayReplace`.
Status exportDeployment(const Settings &settings, const PolicyFile &policy, const std::string &folder,
                        bool mayReplace);

/// Whether `folder` has any of those files.
[[nodiscard]] bool holdsDeployment(const std::string &folder);

} // namespace headgate
