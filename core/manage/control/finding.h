// What trying out a section of the settings has shown, and the way to ask for it. Plain values.
#pragma once

#include "core/base/duration.h"
#include "core/config/document/node.h"

#include <functional>

class QObject;

namespace headgate {

struct Finding {
    std::string subject; ///< An address, a URL or a file.
    bool ok = false;
    std::string detail; ///< In words for the operator. It never holds a secret.
};

/// What a check may use besides the settings.
struct CheckInputs {
    std::vector<std::string> ownUrls; ///< Where the running gateway listens.
    std::string token;                ///< A JWT to verify.
    std::string peer;                 ///< The address that a request would come from,
    std::string forwardedFor;         ///< and its X-Forwarded-For.
    std::optional<WallTime> now;      ///< For expiry, in place of the system's time.
};

using OnFindings = std::function<void(std::vector<Finding>)>;

/// Lets a console try settings, wherever the gateway is.
struct SettingsChecker {
    std::function<void(const Node &settings, std::string_view section, QObject &context, OnFindings done,
                       CheckInputs inputs)>
        check;
    std::vector<std::string> sections; ///< The top-level fields that `check` knows.
};

} // namespace headgate
