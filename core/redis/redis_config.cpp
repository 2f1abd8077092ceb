#include "core/redis/redis_config.h"

#include "core/document/files.h"

namespace headgate {
namespace {

Result<std::string> secretIn(const std::string &file, const std::string &otherwise)
{
    return file.empty() ? Result<std::string>(otherwise) : readSecretFile(file);
}

Result<std::optional<RedisServer>> serverAt(std::optional<RedisUrl> url, const std::string &passwordFile,
                                            const RedisSettings &settings)
{
    if (!url)
        return std::optional<RedisServer>();
#ifndef HEADGATE_REDIS_TLS
    if (url->tls)
        return Error{url->text() +
                     ": this Headgate was built with a hiredis that has no TLS. Build it with hiredis 1.0 or "
                     "later, or reach Redis through a TLS tunnel such as stunnel."};
#endif
    const Result<std::string> password = secretIn(url->password.empty() ? passwordFile : "", url->password);
    const Result<std::string> sentinelPassword =
        password ? secretIn(settings.sentinelPasswordFile, {}) : password;
    if (!sentinelPassword)
        return sentinelPassword.error();
    url->password = *password;
    return std::optional(RedisServer{*url, *sentinelPassword, settings.caFile, settings.timeout});
}

} // namespace

Result<RedisConfig> RedisConfig::from(const RedisSettings &settings)
{
    const bool isOneServer =
        settings.url && settings.regionalUrl && settings.url->text() == settings.regionalUrl->text();
    const auto global = serverAt(settings.url, settings.passwordFile, settings);
    const auto regional = global ? serverAt(isOneServer ? std::nullopt : settings.regionalUrl,
                                            settings.regionalPasswordFile, settings)
                                 : global;
    if (!regional)
        return regional.error();
    return RedisConfig{*global, *regional, settings.prefix};
}

} // namespace headgate
