#include "core/config/settings/redis_url.h"

#include "core/base/text.h"

#include <QUrl>

namespace headgate {

Result<RedisUrl> RedisUrl::parse(std::string_view text)
{
    std::string scheme = lowerCased(takeUntil(text, ':'));
    if (constexpr std::string_view valkey = "valkey"; scheme.starts_with(valkey))
        scheme.replace(0, valkey.size(), "redis");
    const bool usesSentinel = scheme.ends_with("+sentinel");
    if (!contains(std::array{"redis", "rediss", "redis+sentinel", "rediss+sentinel"}, scheme) ||
        !text.starts_with("//"))
        return Error{"a Redis URL starts with redis://, valkey://, rediss:// or redis+sentinel://, as in "
                     "redis://127.0.0.1:6379"};
    text.remove_prefix(2);

    RedisUrl url{.tls = scheme.starts_with("rediss")};
    if (const std::size_t at = text.rfind('@'); at != std::string_view::npos) {
        std::string_view credentials = text.substr(0, at);
        url.hasLoneCredential = !contains(credentials, ':');
        if (!url.hasLoneCredential)
            appendPercentDecoded(url.user, takeUntil(credentials, ':'));
        appendPercentDecoded(url.password, credentials);
        text.remove_prefix(at + 1);
    }
    std::string_view hosts = takeUntil(text, '/');
    do {
        const QUrl host("redis://" + QString::fromUtf8(takeUntil(hosts, ',')), QUrl::StrictMode);
        if (!host.isValid() || host.host().isEmpty() || host.port() == 0 || host.hasQuery() ||
            host.hasFragment())
            return Error{"a Redis URL needs HOST or HOST:PORT, or several of them with commas between"};
        url.hosts.push_back({host.host(QUrl::FullyEncoded).toStdString(),
                             static_cast<std::uint16_t>(host.port(usesSentinel ? 26379 : 6379))});
    } while (!hosts.empty());

    if (usesSentinel && (url.master = takeUntil(text, '/')).empty())
        return Error{"a Sentinel URL needs the master's name, as in redis+sentinel://HOST:26379/mymaster"};
    const std::optional<std::int64_t> database = text.empty() ? 0 : parseInteger(text);
    if (!database || *database < 0 || *database > 1'000'000)
        return Error{"a Redis URL may end in a database's number, and has no query"};
    url.database = static_cast<int>(*database);
    return url;
}

std::string RedisUrl::text() const
{
    std::string out = concat(tls ? "rediss" : "redis", master.empty() ? "://" : "+sentinel://");
    if (!user.empty())
        append(out, QUrl::toPercentEncoding(QString::fromStdString(user)).toStdString(), ":@");
    for (const Endpoint &host : hosts)
        append(out, &host == hosts.data() ? "" : ",", host.text());
    if (!master.empty())
        append(out, '/', master);
    return database == 0 ? out : concat(out, '/', database);
}

} // namespace headgate
