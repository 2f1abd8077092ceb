// The keys that verify tokens, from files and from a JWKS URL that is fetched again and again.
// Owned by the runtime's thread.
#pragma once

#include "core/base/clock.h"
#include "core/config/settings/settings.h"
#include "core/limits/identity/jwt.h"
#include "core/proxy/net/tls.h"

#include <functional>
#include <mutex>
#include <utility>

class QNetworkAccessManager;
class QNetworkReply;

namespace headgate {

/// What the settings say of tokens, with their files read.
struct KeySources {
    JwtSettings settings;
    std::vector<JwtKey> keys;
    std::shared_ptr<const std::map<std::string, Node>> table;
    TlsConfiguration tls;

    static Result<KeySources> from(const JwtSettings &settings);
};

class KeyRing {
public:
    /// A flood of made-up key ids must not become a flood of fetches. Tokens can cause so many at once, and
    /// then one in each interval.
    static constexpr int fetchBurst = 3;
    static constexpr Duration leastFetchInterval = 10s;

    /// Called after each fetch. After an error, the keys that were fetched before stay in use.
    using OnFetched = std::function<void(const Status &)>;

    /// Nothing is fetched before the first `refreshIfDue`.
    KeyRing(KeySources sources, const Clock &clock, OnFetched onFetched);
    ~KeyRing();

    /// The key set is due again. Its keys stay until a fetch succeeds, so a mistyped URL locks nobody out.
    void setSources(KeySources sources);
    void setApiKeys(std::shared_ptr<const ApiKeyTable> table) { m_apiKeys = std::move(table); }

    [[nodiscard]] std::shared_ptr<const TokenRules> rules() const;
    [[nodiscard]] bool fetches() const { return !m_sources.settings.jwksUrl.empty(); }
    [[nodiscard]] bool isEmpty() const;
    /// Why keys of the fetched set are not used. Each is given once, for as long as it holds.
    [[nodiscard]] std::vector<std::string> takeWarnings() { return std::exchange(m_warnings, {}); }

    /// For a token whose key is unknown. If it returns true, a fetch will end after this call. Any thread may
    /// call this.
    [[nodiscard]] bool askForFetch();
    void refreshIfDue();

private:
    void fetch();
    void dropFetch();
    Status take(QNetworkReply &reply);

    KeySources m_sources;
    const Clock &m_clock;
    OnFetched m_onFetched;
    std::vector<JwtKey> m_fetched;
    std::shared_ptr<const ApiKeyTable> m_apiKeys;
    std::unique_ptr<QNetworkAccessManager> m_network;
    QNetworkReply *m_reply = nullptr;
    std::optional<Instant> m_lastFetch;
    std::uint64_t m_fetches = 0;
    bool m_lastFetchFailed = false;
    std::vector<std::string> m_skipped;
    std::vector<std::string> m_warnings;

    std::mutex m_mutex; ///< For the next two.
    bool m_isFetching = false;
    Instant m_burstIsWholeAt = Instant::min();
};

} // namespace headgate
