// JSON Web Tokens (RFC 7519), verified and minted.
#pragma once

#include "core/base/duration.h"
#include "core/limits/identity/jwt_key.h"

#include <atomic>
#include <map>

namespace headgate {

class ApiKeyTable;

/// What makes a token valid. Immutable, so shared between threads.
struct TokenRules {
    std::vector<JwtKey> keys;
    std::vector<std::string> issuers;   ///< Any, if empty.
    std::vector<std::string> audiences; ///< Any, if empty.
    Duration leeway{};
    /// The claims of opaque tokens, by their SHA-256 in hex.
    std::shared_ptr<const std::map<std::string, Node>> table;
    std::shared_ptr<const ApiKeyTable> apiKeys;
    bool hasKeySetUrl = false;
    std::uint64_t fetches = 0; ///< How many tries at that URL have ended.
    bool lastFetchFailed = false;
};

enum class TokenState {
    Valid,
    Absent,
    Malformed,
    UnknownKey,
    BadSignature,
    WrongIssuer,
    WrongAudience,
    Expired,
    NotYetValid,
    OtherTenant, ///< Valid, but on a socket that a token of another tenant opened.
    Unrecognized,
    Unchecked,   ///< Its lookup failed, or the fetch of its key, so it counts as none.
    Unavailable, ///< Its lookup failed, and the request is to be refused for that.
    Revoked
};

/// Why a token in this state is not accepted, for the operator.
[[nodiscard]] std::string_view explanationOf(TokenState state);

struct Token {
    TokenState state = TokenState::Absent;
    std::shared_ptr<const Node> claims; ///< Only of a valid token.
    WallTime validUntil = WallTime::max();
    const std::atomic<bool> *revocation = nullptr; ///< Of an API key. It lives as long as `claims`.

    [[nodiscard]] bool isValid() const { return state == TokenState::Valid; }
    /// Since it was found valid.
    [[nodiscard]] bool isRevoked() const { return claims && revocation && *revocation; }
    [[nodiscard]] const Node *claim(std::string_view path) const
    {
        return claims ? claims->findPath(path) : nullptr;
    }
    /// Of a claim that is a single value, or a list of one. Otherwise it is empty.
    [[nodiscard]] std::string_view claimText(std::string_view path) const
    {
        const Node *found = claim(path);
        const bool isListOfOne = found && found->kind == Node::Kind::List && found->children.size() == 1;
        return found ? std::string_view((isListOfOne ? found->children.front() : *found).text) : "";
    }
};

/// A token as far as it can be judged without knowing the time.
struct SignedToken {
    Token token;
    WallTime validFrom = WallTime::min();

    [[nodiscard]] Token at(WallTime now) const;
};

inline constexpr std::size_t largestToken = 16 << 10;

/// Valid for as long as `exp` and `nbf` say. A claim whose value is a JSON object written as a string, as
/// some issuers do it, becomes that object.
[[nodiscard]] SignedToken tokenWithClaims(Node claims, Duration leeway = {});
[[nodiscard]] SignedToken verifyToken(std::string_view text, const TokenRules &rules);

Result<std::string> mintToken(const Node &claims, const JwtKey &key, std::string_view keyId = {},
                              std::string_view algorithm = {});

} // namespace headgate
