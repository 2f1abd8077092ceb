// The admin API's settings with their files read.
#pragma once

#include "core/config/settings/admin_settings.h"
#include "core/proxy/net/tls_context.h"

#include <array>

namespace headgate {

struct AdminToken {
    std::array<char, 32> digest{};
    bool isReadOnly = false;

    bool operator==(const AdminToken &) const = default;
};

struct AdminConfig {
    std::optional<Endpoint> address; ///< Absent if the admin API is off.
    std::shared_ptr<const TlsServer> tls;
    std::vector<AdminToken> tokens;

    static Result<AdminConfig> from(const Settings &settings);

    /// The one that this value of an Authorization header shows.
    [[nodiscard]] std::optional<AdminToken> tokenIn(std::string_view authorization) const;
};

} // namespace headgate
