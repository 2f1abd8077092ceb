#include "tests/core/limits/identity/issuer.h"

#include <QMessageAuthenticationCode>

#include <openssl/core_names.h>
#include <openssl/ec.h>
#include <openssl/pem.h>
#include <openssl/rsa.h>

namespace headgate {

namespace {

constexpr int curveBytes = 32;

std::string encoded(const std::string &bytes)
{
    return QByteArray::fromStdString(bytes)
        .toBase64()
        .replace('+', '-')
        .replace('/', '_')
        .replace('=', "")
        .toStdString();
}

std::string bigEndian(const BIGNUM *number, int size)
{
    std::string bytes(size, '\0');
    BN_bn2binpad(number, reinterpret_cast<unsigned char *>(bytes.data()), size);
    return bytes;
}

} // namespace

Issuer::Issuer(std::string algorithm, unsigned rsaBits) : m_algorithm(std::move(algorithm))
{
    if (m_algorithm != "HS256")
        m_key.reset(m_algorithm == "RS256" ? EVP_RSA_gen(rsaBits) : EVP_EC_gen("P-256"), EVP_PKEY_free);
}

std::string Issuer::pem(Part part) const
{
    const std::shared_ptr<BIO> out(BIO_new(BIO_s_mem()), BIO_free);
    if (part == Part::Public)
        PEM_write_bio_PUBKEY(out.get(), m_key.get());
    else
        PEM_write_bio_PrivateKey(out.get(), m_key.get(), nullptr, nullptr, 0, nullptr, nullptr);
    std::string text(BIO_ctrl_pending(out.get()), '\0');
    BIO_read(out.get(), text.data(), static_cast<int>(text.size()));
    return text;
}

std::string Issuer::member(const char *name, const char *parameter) const
{
    BIGNUM *number = nullptr;
    EVP_PKEY_get_bn_param(m_key.get(), parameter, &number);
    const std::string bytes = bigEndian(number, m_algorithm == "ES256" ? curveBytes : BN_num_bytes(number));
    BN_free(number);
    return ",\"" + std::string(name) + "\":\"" + encoded(bytes) + '"';
}

std::string Issuer::jwk(const std::string &id) const
{
    const std::string start = R"({"kid":")" + id + R"(","kty":)";
    if (m_algorithm == "HS256")
        return start + R"("oct","k":")" + encoded(secret) + "\"}";
    if (m_algorithm == "RS256")
        return start + R"("RSA")" + member("n", OSSL_PKEY_PARAM_RSA_N) + member("e", OSSL_PKEY_PARAM_RSA_E) +
               '}';
    return start + R"("EC","crv":"P-256")" + member("x", OSSL_PKEY_PARAM_EC_PUB_X) +
           member("y", OSSL_PKEY_PARAM_EC_PUB_Y) + '}';
}

std::string Issuer::hmacToken(const std::string &header, const std::string &claims, const std::string &key)
{
    const std::string input = encoded(header) + '.' + encoded(claims);
    const QByteArray code =
        QMessageAuthenticationCode::hash(input.c_str(), key.c_str(), QCryptographicHash::Sha256);
    return input + '.' + encoded(code.toStdString());
}

std::string Issuer::token(const std::string &claims, const std::string &more) const
{
    const std::string header = R"({"alg":")" + m_algorithm + '"' + more + '}';
    if (!m_key)
        return hmacToken(header, claims, secret);

    const std::string input = encoded(header) + '.' + encoded(claims);
    const std::shared_ptr<EVP_MD_CTX> context(EVP_MD_CTX_new(), EVP_MD_CTX_free);
    std::string signature(EVP_PKEY_get_size(m_key.get()), '\0');
    std::size_t size = signature.size();
    auto *buffer = reinterpret_cast<unsigned char *>(signature.data());
    EVP_DigestSignInit(context.get(), nullptr, EVP_sha256(), nullptr, m_key.get());
    EVP_DigestSign(context.get(), buffer, &size, reinterpret_cast<const unsigned char *>(input.data()),
                   input.size());
    if (m_algorithm == "ES256") {
        const unsigned char *der = buffer;
        const std::shared_ptr<ECDSA_SIG> pair(d2i_ECDSA_SIG(nullptr, &der, static_cast<long>(size)),
                                              ECDSA_SIG_free);
        signature = bigEndian(ECDSA_SIG_get0_r(pair.get()), curveBytes) +
                    bigEndian(ECDSA_SIG_get0_s(pair.get()), curveBytes);
    }
    return input + '.' + encoded(signature);
}

} // namespace headgate
