// Verifies tokens, and remembers the good ones. Each network thread has its own.
#pragma once

#include "core/limits/identity/jwt.h"
#include "core/limits/identity/token_memory.h"

namespace headgate {

class TokenVerifier {
public:
    /// Forgets every token, so that one signed by a withdrawn key stops working.
    void setRules(std::shared_ptr<const TokenRules> rules);
    [[nodiscard]] const TokenRules &rules() const { return *m_rules; }
    [[nodiscard]] Token verify(std::string_view text, WallTime now);

private:
    std::shared_ptr<const TokenRules> m_rules = std::make_shared<TokenRules>();
    TokenMemory<SignedToken> m_valid{2 << 20};
};

} // namespace headgate
