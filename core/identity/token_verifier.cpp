#include "core/identity/token_verifier.h"

namespace headgate {

void TokenVerifier::setRules(std::shared_ptr<const TokenRules> rules)
{
    *this = {};
    m_rules = std::move(rules);
}

Token TokenVerifier::verify(std::string_view text, WallTime now)
{
    constexpr std::size_t tokenBytesPerGeneration = 2 << 20;

    if (const auto known = m_recent.find(text); known != m_recent.end())
        return known->second.at(now);
    const auto old = m_older.find(text);
    const SignedToken checked = old == m_older.end() ? verifyToken(text, *m_rules) : old->second;
    if (checked.token.isValid()) {
        if (m_recentBytes > tokenBytesPerGeneration) {
            m_older = std::exchange(m_recent, {});
            m_recentBytes = 0;
        }
        m_recent.emplace(text, checked);
        m_recentBytes += text.size();
    }
    return checked.at(now);
}

} // namespace headgate
