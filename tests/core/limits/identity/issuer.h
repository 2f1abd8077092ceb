// Makes keys and signs tokens straight with OpenSSL, so that the verifier is not tested against itself.
#pragma once

#include <openssl/types.h>

#include <memory>
#include <string>

namespace headgate {

class Issuer {
public:
    static constexpr const char *secret = "a secret of thirty-two bytes ...";

    /// Has a fresh key for `RS256` or `ES256`, and `secret` for `HS256`.
    explicit Issuer(std::string algorithm, unsigned rsaBits = 2048);

    enum class Part { Public, Private };
    [[nodiscard]] std::string pem(Part part) const;
    [[nodiscard]] std::string jwk(const std::string &id) const;
    /// `more` is added to the header's members, and starts with a comma.
    [[nodiscard]] std::string token(const std::string &claims, const std::string &more = {}) const;
    [[nodiscard]] static std::string hmacToken(const std::string &header, const std::string &claims,
                                               const std::string &key);

private:
    [[nodiscard]] std::string member(const char *name, const char *parameter) const;

    std::string m_algorithm;
    std::shared_ptr<EVP_PKEY> m_key;
};

} // namespace headgate
