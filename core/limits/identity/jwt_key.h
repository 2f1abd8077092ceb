// A key that verifies or signs tokens. Immutable, so shared between threads.
#pragma once

#include "core/config/document/node.h"

#include <memory>

struct evp_pkey_st;

namespace headgate {

/// A key has exactly one algorithm, which follows from its type. A token cannot choose another.
class JwtKey {
public:
    [[nodiscard]] static JwtKey ofSecret(std::string secret);
    /// Every public key, private key and certificate in the text.
    static Result<std::vector<JwtKey>> fromPem(std::string_view pem);
    /// The signing keys of a JSON Web Key Set (RFC 7517). Keys of other kinds are passed over.
    static Result<std::vector<JwtKey>> fromJwks(const Node &set);

    /// `HS256`, `RS256` or `ES256`.
    [[nodiscard]] std::string_view algorithm() const { return m_algorithm; }
    [[nodiscard]] const std::string &id() const { return m_id; }

    [[nodiscard]] bool verifies(std::string_view input, std::string_view signature) const;
    /// Nothing if this is only a public key.
    [[nodiscard]] std::optional<std::string> sign(std::string_view input) const;

private:
    JwtKey() = default;
    static Result<JwtKey> adopt(evp_pkey_st *pair);
    static std::optional<JwtKey> fromJwk(const Node &jwk);

    std::string_view m_algorithm;
    std::string m_id;
    std::string m_secret;
    std::shared_ptr<evp_pkey_st> m_pair;
};

} // namespace headgate
