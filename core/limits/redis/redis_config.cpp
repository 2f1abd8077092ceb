#include "core/limits/redis/redis_config.h"

#include "core/base/text.h"
#include "core/config/storage/files.h"
#include "core/proxy/net/name_lookup.h"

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
    std::optional<RedisTls> tls;
    if (url->tls) {
        const Result<RedisTls> made = RedisTls::trusting(settings.caFile);
        if (!made)
            return made.error().file.empty() ? Error{concat(url->text(), ": ", made.error().message)}
                                             : made.error();
        tls = *made;
    }
    const Result<std::string> password = secretIn(url->password.empty() ? passwordFile : "", url->password);
    const Result<std::string> sentinelPassword =
        password ? secretIn(settings.sentinelPasswordFile, {}) : password;
    if (!sentinelPassword)
        return sentinelPassword.error();
    const auto passwords = std::make_shared<RedisPasswords>();
    passwords->set({*password, *sentinelPassword});
    return std::optional(
        RedisServer{*url, settings.sentinelUser, passwords, tls, settings.timeout, settings.prefix});
}

} // namespace

Result<std::vector<std::string>> lookUpHost(const std::string &name)
{
    const Result<std::vector<IpAddress>> found = lookUpName(name);
    if (!found)
        return found.error();
    std::vector<std::string> addresses;
    for (const IpAddress &address : *found)
        addresses.push_back(address.text());
    // In one order, however the name server turns them, so that counting through them meets each.
    std::ranges::sort(addresses, {},
                      [](const std::string &each) { return std::pair(each.find(':') != each.npos, each); });
    return addresses;
}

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
