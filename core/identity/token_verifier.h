// Verifies tokens, and remembers the good ones. Each network thread has its own.
#pragma once

#include "core/base/text.h"
#include "core/identity/jwt.h"

#include <unordered_map>

namespace headgate {

class TokenVerifier {
public:
    /// Forgets every token, so that one signed by a withdrawn key stops working.
    void setRules(std::shared_ptr<const TokenRules> rules);
    [[nodiscard]] Token verify(std::string_view text, WallTime now);

private:
    using Generation = std::unordered_map<std::string, SignedToken, TextHash, std::equal_to<>>;

    std::shared_ptr<const TokenRules> m_rules = std::make_shared<TokenRules>();
    /// When the recent generation is full it becomes the older one, so tokens in use are kept.
    Generation m_recent;
    Generation m_older;
    std::size_t m_recentBytes = 0;
};

} // namespace headgate
