// The keys that verify tokens, from files and from a JWKS URL that is fetched again and again.
// Owned by the runtime's thread.
#pragma once

#include "core/base/clock.h"
#include "core/config/settings/settings.h"
#include "core/limits/identity/jwt.h"
#include "core/proxy/net/tls.h"

#include <atomic>
#include <functional>

class QNetworkAccessManager;
class QNetworkReply;

namespace headgate {

class KeyRing {
public:
    /// A flood of made-up key ids must not become a flood of fetches.
    static constexpr Duration leastFetchInterval = 10s;

    /// Called after each fetch. After an error, the keys that were fetched before stay in use.
    using OnFetched = std::function<void(const Status &)>;

    /// Reads the files. Nothing is fetched before the first `refreshIfDue`.
    static Result<std::unique_ptr<KeyRing>> open(const JwtSettings &settings, const Clock &clock,
                                                 OnFetched onFetched);
    ~KeyRing();

    void setApiKeys(std::shared_ptr<const ApiKeyTable> table) { m_apiKeys = std::move(table); }
    [[nodiscard]] std::shared_ptr<const TokenRules> rules() const;
    [[nodiscard]] bool fetches() const { return !m_settings.jwksUrl.empty(); }
    [[nodiscard]] bool isEmpty() const;

    /// An issuer may have a new key, so the next fetch comes sooner. Any thread may call this.
    void noteUnknownKey() { m_isWanted = true; }
    void refreshIfDue();

private:
    KeyRing(JwtSettings settings, const Clock &clock, OnFetched onFetched);
    Status readFiles();
    Status take(QNetworkReply &reply);

    JwtSettings m_settings;
    const Clock &m_clock;
    OnFetched m_onFetched;
    std::vector<JwtKey> m_fromFiles;
    std::vector<JwtKey> m_fetched;
    std::shared_ptr<const std::map<std::string, Node>> m_table;
    std::shared_ptr<const ApiKeyTable> m_apiKeys;
    TlsConfiguration m_tls;
    std::unique_ptr<QNetworkAccessManager> m_network;
    std::optional<Instant> m_lastFetch;
    std::atomic<bool> m_isWanted = false;
};

} // namespace headgate
