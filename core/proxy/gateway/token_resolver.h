// Finds out what a token stands for: by its signature, by a key that is yet to be fetched, or by asking a
// service. Each network thread has its own.
#pragma once

#include "core/limits/identity/token_verifier.h"
#include "core/proxy/gateway/upstream/token_lookup.h"

namespace headgate {

class TokenResolver {
public:
    /// Of different tokens that wait for a key set. A further one counts as unchecked.
    static constexpr std::size_t maxWaiting = 1024;

    /// `fetchKeys` is as in `GatewayServices`.
    TokenResolver(EventLoop &loop, const GatewayConfig &config, std::function<bool()> fetchKeys);

    /// After `config` has changed.
    void followConfig() { m_lookup.followConfig(); }
    void setRules(std::shared_ptr<const TokenRules> rules);

    /// As `AdmissionHost::resolveToken`.
    [[nodiscard]] std::optional<Token> resolve(std::string_view text, TokenWaiter &waiter);

private:
    /// For a token whose key no fetch will bring now.
    [[nodiscard]] std::optional<Token> conclude(Token token, std::string_view text, TokenWaiter &waiter);

    const Clock &m_clock;
    std::function<bool()> m_fetchKeys;
    TokenVerifier m_verifier;
    TokenLookup m_lookup;
    std::unordered_map<std::string, TokenWaiters> m_waiting;
};

} // namespace headgate
