// A key that verifies or signs tokens. Immutable, so shared between threads.
#pragma once

#include "core/config/document/node.h"

#include <memory>
#include <span>

struct evp_pkey_st;

namespace headgate {

/// A key's type fixes its family of algorithms, and a token cannot choose one outside it. A JWK's `alg`
/// narrows that to one.
class JwtKey {
public:
    [[nodiscard]] static JwtKey ofSecret(std::string secret);
    /// Every public key, private key and certificate in the text.
    static Result<std::vector<JwtKey>> fromPem(std::string_view pem);
    /// The signing keys of a JSON Web Key Set (RFC 7517). Keys of other kinds are passed over. With
    /// `skipped`, so is each damaged or weak one, and the reason is added there.
    static Result<std::vector<JwtKey>> fromJwks(const Node &set, std::vector<std::string> *skipped = nullptr);

    /// The usual one, and all that it takes.
    [[nodiscard]] std::string_view algorithm() const { return m_algorithms.front(); }
    [[nodiscard]] std::span<const std::string_view> algorithms() const { return m_algorithms; }
    [[nodiscard]] const std::string &id() const { return m_id; }

    // Both take one of its algorithms.
    [[nodiscard]] bool verifies(std::string_view algorithm, std::string_view input,
                                std::string_view signature) const;
    /// Nothing if this is only a public key.
    [[nodiscard]] std::optional<std::string> sign(std::string_view algorithm, std::string_view input) const;

private:
    JwtKey() = default;
    static Result<JwtKey> adopt(evp_pkey_st *pair);
    static std::optional<JwtKey> fromJwk(const Node &jwk);

    std::span<const std::string_view> m_algorithms;
    std::string m_id;
    std::string m_secret;
    std::shared_ptr<evp_pkey_st> m_pair;
};

} // namespace headgate
