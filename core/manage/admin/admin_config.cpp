#include "core/manage/admin/admin_config.h"

#include "core/base/digest.h"
#include "core/base/text.h"
#include "core/manage/admin/client/admin_token.h"

#include <openssl/crypto.h>

namespace headgate {

Result<AdminConfig> AdminConfig::from(const Settings &settings)
{
    const std::optional<AdminSettings> admin = adminSettingsOf(settings);
    if (!admin)
        return AdminConfig();
    AdminConfig config{admin->listener.address};
    for (const std::string *file :
         {&admin->tokenFile, &admin->previousTokenFile, &admin->readOnlyTokenFile}) {
        if (file->empty())
            continue;
        const Result<std::string> text = loadAdminToken(*file);
        if (!text)
            return text.error();
        const AdminToken token{sha256(*text), file == &admin->readOnlyTokenFile};
        if (token.isReadOnly && contains(config.tokens, AdminToken{token.digest}))
            return Error{.message =
                             "the read-only token is also the admin token, and so could change everything",
                         .file = *file};
        config.tokens.push_back(token);
    }
    if (admin->listener.usesTls()) {
        const auto tls = TlsServer::open(admin->listener.certificates);
        if (!tls)
            return tls.error();
        config.tls = *tls;
    }
    return config;
}

/// Digests have one length, so the time that this takes says nothing about the token.
std::optional<AdminToken> AdminConfig::tokenIn(std::string_view authorization) const
{
    const bool isBearer = equalsIgnoringCase(takeUntil(authorization, ' '), "Bearer");
    const std::array<char, 32> digest = sha256(trimmed(authorization));
    for (const AdminToken &token : tokens) {
        if (CRYPTO_memcmp(digest.data(), token.digest.data(), digest.size()) == 0 && isBearer)
            return token;
    }
    return std::nullopt;
}

} // namespace headgate
