#include "core/limits/identity/jwt_key.h"

#include "core/base/digest.h"
#include "core/base/encoding.h"
#include "core/base/line_index.h"
#include "core/base/text.h"
#include "core/config/document/rejection.h"

#include <openssl/core_names.h>
#include <openssl/decoder.h>
#include <openssl/ec.h>
#include <openssl/err.h>
#include <openssl/hmac.h>
#include <openssl/param_build.h>
#include <openssl/pem.h>
#include <openssl/rsa.h>

namespace headgate {
namespace {

constexpr std::array<std::string_view, 3> hmacAlgorithms{"HS256", "HS384", "HS512"};
constexpr std::array<std::string_view, 6> rsaAlgorithms{"RS256", "RS384", "RS512", "PS256", "PS384", "PS512"};
/// RFC 9864 adds a name for each curve to the one of RFC 8037.
constexpr std::array<std::string_view, 2> ed25519Algorithms{"EdDSA", "Ed25519"};
constexpr std::array<std::string_view, 2> ed448Algorithms{"EdDSA", "Ed448"};

struct Curve {
    std::string_view name; ///< In a JWK.
    const char *group;
    std::string_view algorithm;
    int bytes;
};
constexpr std::array curves{Curve{"P-256", SN_X9_62_prime256v1, "ES256", 32},
                            Curve{"P-384", SN_secp384r1, "ES384", 48},
                            Curve{"P-521", SN_secp521r1, "ES512", 66}};

template <typename Field>
const Curve *curveWith(Field Curve::*field, std::string_view value)
{
    const auto *found = std::ranges::find(curves, value, field);
    return found == curves.end() ? nullptr : found;
}

constexpr int leastRsaBits = 2048; // RFC 7518, 3.3

template <typename T, typename Free>
auto owned(T *pointer, Free free)
{
    return std::unique_ptr<T, Free>(pointer, free);
}

/// Qt's TLS reads the same error queue, and would take what is left there for its own failure.
struct ErrorQueueCleaner {
    ~ErrorQueueCleaner() { ERR_clear_error(); }
};

const unsigned char *bytesOf(std::string_view text)
{
    return reinterpret_cast<const unsigned char *>(text.data());
}
unsigned char *bufferOf(std::string &text)
{
    return reinterpret_cast<unsigned char *>(text.data());
}
BIGNUM *numberOf(std::string_view bytes)
{
    return BN_bin2bn(bytesOf(bytes), static_cast<int>(bytes.size()), nullptr);
}

/// JWS writes an ECDSA signature as R and S side by side (RFC 7518, 3.4), and OpenSSL as DER.
std::string toDer(std::string_view signature, int curveBytes)
{
    if (std::ssize(signature) != 2 * curveBytes)
        return {};
    const auto pair = owned(ECDSA_SIG_new(), ECDSA_SIG_free);
    ECDSA_SIG_set0(pair.get(), numberOf(signature.substr(0, curveBytes)),
                   numberOf(signature.substr(curveBytes)));
    std::string der(i2d_ECDSA_SIG(pair.get(), nullptr), '\0');
    unsigned char *out = bufferOf(der);
    i2d_ECDSA_SIG(pair.get(), &out);
    return der;
}

std::string fromDer(std::string_view der, int curveBytes)
{
    const unsigned char *in = bytesOf(der);
    const auto pair = owned(d2i_ECDSA_SIG(nullptr, &in, std::ssize(der)), ECDSA_SIG_free);
    std::string signature(2 * curveBytes, '\0');
    BN_bn2binpad(ECDSA_SIG_get0_r(pair.get()), bufferOf(signature), curveBytes);
    BN_bn2binpad(ECDSA_SIG_get0_s(pair.get()), bufferOf(signature) + curveBytes, curveBytes);
    return signature;
}

EVP_PKEY *decodePemBlock(std::string_view block)
{
    const auto input = owned(BIO_new_mem_buf(block.data(), static_cast<int>(block.size())), BIO_free);
    if (block.starts_with("-----BEGIN CERTIFICATE")) {
        const auto certificate = owned(PEM_read_bio_X509(input.get(), nullptr, nullptr, nullptr), X509_free);
        return certificate ? X509_get_pubkey(certificate.get()) : nullptr;
    }
    EVP_PKEY *pair = nullptr;
    const auto decoder =
        owned(OSSL_DECODER_CTX_new_for_pkey(&pair, "PEM", nullptr, nullptr, 0, nullptr, nullptr),
              OSSL_DECODER_CTX_free);
    OSSL_DECODER_from_bio(decoder.get(), input.get());
    return pair;
}

std::string decodedMember(const Node &jwk, std::string_view name)
{
    std::optional<std::string> bytes = fromBase64Url(jwk[name].text);
    if (!bytes || bytes->empty())
        reject(jwk.find(name) ? jwk[name] : jwk, concat("the key needs ", inQuotes(name), " in base64url"));
    return *std::move(bytes);
}

EVP_PKEY *publicKeyOf(const char *type, OSSL_PARAM_BLD *builder)
{
    const auto parameters = owned(OSSL_PARAM_BLD_to_param(builder), OSSL_PARAM_free);
    const auto context = owned(EVP_PKEY_CTX_new_from_name(nullptr, type, nullptr), EVP_PKEY_CTX_free);
    EVP_PKEY *pair = nullptr;
    if (EVP_PKEY_fromdata_init(context.get()) == 1)
        EVP_PKEY_fromdata(context.get(), &pair, EVP_PKEY_PUBLIC_KEY, parameters.get());
    return pair;
}

EVP_PKEY *rsaKeyOf(const Node &jwk)
{
    const auto modulus = owned(numberOf(decodedMember(jwk, "n")), BN_free);
    const auto exponent = owned(numberOf(decodedMember(jwk, "e")), BN_free);
    const auto builder = owned(OSSL_PARAM_BLD_new(), OSSL_PARAM_BLD_free);
    OSSL_PARAM_BLD_push_BN(builder.get(), OSSL_PKEY_PARAM_RSA_N, modulus.get());
    OSSL_PARAM_BLD_push_BN(builder.get(), OSSL_PKEY_PARAM_RSA_E, exponent.get());
    return publicKeyOf("RSA", builder.get());
}

EVP_PKEY *curveKeyOf(const Node &jwk, const Curve &curve)
{
    std::string point = "\x04";
    for (const char *name : {"x", "y"}) {
        const std::string coordinate = decodedMember(jwk, name);
        point.append(curve.bytes - std::min<std::size_t>(curve.bytes, coordinate.size()), '\0')
            .append(coordinate);
    }
    const auto builder = owned(OSSL_PARAM_BLD_new(), OSSL_PARAM_BLD_free);
    OSSL_PARAM_BLD_push_utf8_string(builder.get(), OSSL_PKEY_PARAM_GROUP_NAME, curve.group, 0);
    OSSL_PARAM_BLD_push_octet_string(builder.get(), OSSL_PKEY_PARAM_PUB_KEY, point.data(), point.size());
    return publicKeyOf("EC", builder.get());
}

EVP_PKEY *edwardsKeyOf(const Node &jwk)
{
    const std::string point = decodedMember(jwk, "x");
    return EVP_PKEY_new_raw_public_key(jwk["crv"].text == "Ed448" ? EVP_PKEY_ED448 : EVP_PKEY_ED25519,
                                       nullptr, bytesOf(point), point.size());
}

/// Those of a key of this type. None for a kind that signs no token.
std::span<const std::string_view> algorithmsOf(const Node &jwk)
{
    const std::string &type = jwk["kty"].text;
    const std::string &curveName = jwk["crv"].text;
    if (type == "oct")
        return hmacAlgorithms;
    if (type == "RSA")
        return rsaAlgorithms;
    if (type == "OKP" && (curveName == "Ed25519" || curveName == "Ed448"))
        return curveName == "Ed448" ? ed448Algorithms : ed25519Algorithms;
    if (const Curve *curve = curveWith(&Curve::name, curveName); curve && type == "EC")
        return {&curve->algorithm, 1};
    return {};
}

/// Null for EdDSA, which has its own.
const EVP_MD *digestOf(std::string_view algorithm)
{
    if (algorithm.starts_with("Ed"))
        return nullptr;
    return algorithm.ends_with("256")   ? EVP_sha256()
           : algorithm.ends_with("384") ? EVP_sha384()
                                        : EVP_sha512();
}

/// `begin` is OpenSSL's function to begin signing, or verifying.
bool beginWith(decltype(EVP_DigestSignInit) *begin, EVP_MD_CTX *context, EVP_PKEY *pair,
               std::string_view algorithm)
{
    EVP_PKEY_CTX *options = nullptr;
    if (begin(context, &options, digestOf(algorithm), nullptr, pair) != 1)
        return false;
    return !algorithm.starts_with("PS") ||
           (EVP_PKEY_CTX_set_rsa_padding(options, RSA_PKCS1_PSS_PADDING) == 1 &&
            EVP_PKEY_CTX_set_rsa_pss_saltlen(options, RSA_PSS_SALTLEN_DIGEST) == 1); // RFC 7518, 3.5
}

} // namespace

JwtKey JwtKey::ofSecret(std::string secret)
{
    JwtKey key;
    key.m_algorithms = hmacAlgorithms;
    key.m_secret = std::move(secret);
    return key;
}

Result<JwtKey> JwtKey::adopt(evp_pkey_st *pair)
{
    if (!pair)
        return Error{"the key is damaged, has lost its line breaks, or is protected by a password"};
    JwtKey key;
    key.m_pair.reset(pair, EVP_PKEY_free);
    std::array<char, 64> group{};
    EVP_PKEY_get_group_name(pair, group.data(), group.size(), nullptr);
    if (EVP_PKEY_is_a(pair, "RSA") && EVP_PKEY_get_bits(pair) >= leastRsaBits)
        key.m_algorithms = rsaAlgorithms;
    else if (EVP_PKEY_is_a(pair, "ED25519") || EVP_PKEY_is_a(pair, "ED448"))
        key.m_algorithms = EVP_PKEY_is_a(pair, "ED448") ? ed448Algorithms : ed25519Algorithms;
    else if (const Curve *curve = curveWith(&Curve::group, group.data()))
        key.m_algorithms = {&curve->algorithm, 1};
    else
        return Error{concat("the key is neither RSA of ", leastRsaBits,
                            " bits or more, nor on the curve P-256, P-384, P-521, Ed25519 or Ed448")};
    return key;
}

Result<std::vector<JwtKey>> JwtKey::fromPem(std::string_view pem)
{
    const ErrorQueueCleaner cleaner;
    std::vector<JwtKey> keys;
    for (std::size_t start = pem.find("-----BEGIN "); start != std::string_view::npos;) {
        const std::size_t next = pem.find("-----BEGIN ", start + 1);
        const std::string_view block = pem.substr(start, next - start);
        if (!block.starts_with("-----BEGIN EC PARAMETERS")) {
            Result<JwtKey> key = adopt(decodePemBlock(trimmed(withPemLineEnds(block))));
            if (!key)
                return Error{key.error().message, LineIndex(pem).at(start)};
            keys.push_back(*std::move(key));
        }
        start = next;
    }
    if (keys.empty())
        return Error{"this is not a PEM key: it has no line such as -----BEGIN PUBLIC KEY-----", Position{}};
    return keys;
}

std::optional<JwtKey> JwtKey::fromJwk(const Node &jwk)
{
    const std::string &type = jwk["kty"].text;
    std::span<const std::string_view> algorithms = algorithmsOf(jwk);
    const auto stated = std::ranges::find(algorithms, jwk["alg"].text);
    if (algorithms.empty() || jwk["use"].text == "enc" || (jwk.find("alg") && stated == algorithms.end()))
        return std::nullopt;
    JwtKey key = type == "oct"
                     ? ofSecret(decodedMember(jwk, "k"))
                     : orReject(jwk, adopt(type == "RSA" ? rsaKeyOf(jwk)
                                           : type == "OKP"
                                               ? edwardsKeyOf(jwk)
                                               : curveKeyOf(jwk, *curveWith(&Curve::name, jwk["crv"].text))));
    if (jwk.find("alg") && type != "OKP")
        key.m_algorithms = {stated, 1};
    key.m_id = jwk["kid"].text;
    return key;
}

Result<std::vector<JwtKey>> JwtKey::fromJwks(const Node &set, std::vector<std::string> *skipped)
{
    const ErrorQueueCleaner cleaner;
    std::vector<JwtKey> keys;
    const std::span<const Node> listed = set.find("kty") ? std::span(&set, 1) : set["keys"].items();
    for (const Node &jwk : listed) {
        Result<std::optional<JwtKey>> key = readingOf(set, [&jwk] { return fromJwk(jwk); });
        if (!key && !skipped)
            return key.error();
        if (!key)
            skipped->push_back(
                concat("key ", jwk.find("kid") ? inQuotes(jwk["kid"].text) : concat(&jwk - listed.data() + 1),
                       " is skipped: ", key.error().message));
        else if (*key)
            keys.push_back(**std::move(key));
    }
    if (keys.empty())
        return Error{R"(the key set has no signing key that can be used in its "keys")", set.position};
    return keys;
}

bool JwtKey::verifies(std::string_view algorithm, std::string_view input, std::string_view signature) const
{
    if (!m_pair) {
        const std::string expected = *sign(algorithm, input);
        return signature.size() == expected.size() &&
               CRYPTO_memcmp(signature.data(), expected.data(), expected.size()) == 0;
    }
    const ErrorQueueCleaner cleaner;
    const Curve *curve = curveWith(&Curve::algorithm, algorithm);
    const std::string encoded = curve ? toDer(signature, curve->bytes) : std::string(signature);
    const auto context = owned(EVP_MD_CTX_new(), EVP_MD_CTX_free);
    return beginWith(EVP_DigestVerifyInit, context.get(), m_pair.get(), algorithm) &&
           EVP_DigestVerify(context.get(), bytesOf(encoded), encoded.size(), bytesOf(input), input.size()) ==
               1;
}

std::optional<std::string> JwtKey::sign(std::string_view algorithm, std::string_view input) const
{
    if (!m_pair) {
        std::string signature(EVP_MD_get_size(digestOf(algorithm)), '\0');
        HMAC(digestOf(algorithm), m_secret.data(), static_cast<int>(m_secret.size()), bytesOf(input),
             input.size(), bufferOf(signature), nullptr);
        return signature;
    }
    const ErrorQueueCleaner cleaner;
    const auto check = owned(EVP_PKEY_CTX_new(m_pair.get(), nullptr), EVP_PKEY_CTX_free);
    const auto context = owned(EVP_MD_CTX_new(), EVP_MD_CTX_free);
    std::string signature(EVP_PKEY_get_size(m_pair.get()), '\0');
    std::size_t size = signature.size();
    if (EVP_PKEY_private_check(check.get()) != 1 ||
        !beginWith(EVP_DigestSignInit, context.get(), m_pair.get(), algorithm) ||
        EVP_DigestSign(context.get(), bufferOf(signature), &size, bytesOf(input), input.size()) != 1)
        return std::nullopt;
    signature.resize(size);
    const Curve *curve = curveWith(&Curve::algorithm, algorithm);
    return curve ? fromDer(signature, curve->bytes) : signature;
}

} // namespace headgate
