#include "core/limits/identity/token_verifier.h"

namespace headgate {

void TokenVerifier::setRules(std::shared_ptr<const TokenRules> rules)
{
    *this = {};
    m_rules = std::move(rules);
}

Token TokenVerifier::verify(std::string_view text, WallTime now)
{
    if (const SignedToken *known = m_valid.find(text))
        return known->at(now);
    const SignedToken checked = verifyToken(text, *m_rules);
    if (checked.token.isValid() && !checked.token.revocation)
        m_valid.keep(text, checked, text.size());
    return checked.at(now);
}

} // namespace headgate
