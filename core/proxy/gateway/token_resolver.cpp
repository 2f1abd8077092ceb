#include "core/proxy/gateway/token_resolver.h"

#include <utility>

namespace headgate {

TokenResolver::TokenResolver(EventLoop &loop, const GatewayConfig &config, std::function<bool()> fetchKeys)
    : m_clock(loop.clock()), m_fetchKeys(std::move(fetchKeys)), m_lookup(loop, config)
{
}

std::optional<Token> TokenResolver::resolve(std::string_view text, TokenWaiter &waiter)
{
    if (text.empty())
        return Token();
    Token token = m_verifier.verify(text, m_clock.wallTime());
    if (token.state != TokenState::UnknownKey || !m_verifier.rules().hasKeySetUrl || !m_fetchKeys())
        return conclude(std::move(token), text, waiter);
    const std::string name(text);
    if (m_waiting.size() >= maxWaiting && !m_waiting.contains(name))
        return Token{TokenState::Unchecked};
    m_waiting[name].push_back(waiter);
    return std::nullopt;
}

std::optional<Token> TokenResolver::conclude(Token token, std::string_view text, TokenWaiter &waiter)
{
    const bool lacksKey = token.state == TokenState::UnknownKey;
    if (m_lookup.isOn() && (lacksKey || token.state == TokenState::Malformed))
        return m_lookup.ask(text, waiter);
    if (lacksKey && m_verifier.rules().lastFetchFailed)
        return Token{TokenState::Unchecked};
    return token;
}

void TokenResolver::setRules(std::shared_ptr<const TokenRules> rules)
{
    const bool isStillFetching = rules->hasKeySetUrl && rules->fetches == m_verifier.rules().fetches;
    m_verifier.setRules(std::move(rules));
    if (isStillFetching)
        return;
    for (auto &[text, waiters] : std::exchange(m_waiting, {})) {
        const Token verified = m_verifier.verify(text, m_clock.wallTime());
        while (!waiters.empty()) {
            TokenWaiter &waiter = waiters.front();
            waiters.pop_front();
            if (std::optional<Token> token = conclude(verified, text, waiter))
                waiter.onToken(*std::move(token), {});
        }
    }
}

} // namespace headgate
