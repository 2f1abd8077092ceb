// Tokens, and the files that hold their keys. The first byte says which.
#include "core/base/digest.h"
#include "core/base/text.h"
#include "core/config/document/json.h"
#include "core/limits/identity/jwt.h"
#include "core/limits/identity/key_files.h"
#include "core/limits/identity/token_table.h"
#include "tests/fuzz/fuzzing.h"

namespace headgate {
namespace {

/// A secret, and the public key of RFC 7515, A.3.
const TokenRules &rules()
{
    static const TokenRules rules{.keys = accepted(readJwks(R"({"keys": [
        {"kty": "oct", "k": "YSBzZWNyZXQgb2YgdGhpcnR5LXR3byBieXRlcyAuLi4"},
        {"kty": "EC", "crv": "P-256", "kid": "e", "x": "f83OJ3D2xF1Bg8vub9tLe1gHMzV76e8Tus9uPHvRVEU",
         "y": "x_FEzRu9m36HLN_tue659LNpXW6pCyStikYjKIWI5a0"}]})",
                                                            "keys"),
                                                   "the keys are valid"),
                                  .issuers = {"i"},
                                  .audiences = {"a"},
                                  .leeway = 1min};
    return rules;
}

void checkRefused(std::string_view token)
{
    const Token judged = verifyToken(token, rules()).token;
    check(!judged.isValid() && !judged.claims, "a token that no key has signed is refused", token);
}

/// A line for the header and one for the claims. They are signed here, since no mutation would find a
/// signature.
void fuzzSigned(std::string_view rest)
{
    const std::string_view header = takeUntil(rest, '\n');
    const std::string_view claims = takeUntil(rest, '\n');
    const std::string input = concat(toBase64Url(header), '.', toBase64Url(claims));
    checkRefused(concat(input, '.', toBase64Url(rest)));

    const SignedToken token =
        verifyToken(concat(input, '.', toBase64Url(*rules().keys[0].sign("HS256", input))), rules());
    if (!token.token.isValid())
        return;
    checkEqual(accepted(readJson(header, JsonDialect::Strict), "a valid token has a header")["alg"].text,
               "HS256", "a secret verifies only its own algorithm");
    check(contains((*token.token.claims)["iss"].texts(), "i") &&
              contains((*token.token.claims)["aud"].texts(), "a"),
          "a valid token is from our issuer and for our audience", claims);
    const Node *expiry = token.token.claim("exp");
    check(!expiry || !token.at(WallTime(24h)).isValid() || parseNumber(expiry->text) > 0,
          "a token that has expired is refused", claims);
    std::ignore = token.token.claim(rest);
}

void checkKeys(const Result<std::vector<JwtKey>> &keys)
{
    if (!isAccepted(keys))
        return;
    check(!keys->empty(), "a key file that is accepted has a key");
    const JwtKey &key = keys->front();
    check(!key.verifies(key.algorithm(), "input", "") &&
              !key.verifies(key.algorithm(), "input", std::string(64, '\0')) &&
              !key.verifies(key.algorithm(), "input", std::string(256, '\0')),
          "no key takes an empty signature");
}

void fuzzTable(std::string_view bytes)
{
    const auto table = loadTokenTable(scratchFile("tokens", bytes));
    if (!isAccepted(table))
        return;
    for (const auto &[digest, claims] : *table) {
        check(digest.size() == 64 && claims.kind == Node::Kind::Map, "a row is a digest and its claims",
              digest);
        std::ignore = tokenWithClaims(claims);
    }
}

} // namespace

void fuzz(std::string_view input)
{
    switch (takeByte(input)) {
    case 'r':
        return checkRefused(input);
    case 'k':
        return checkKeys(readJwks(input, "keys"));
    case 'p':
        return checkKeys(JwtKey::fromPem(input));
    case 't':
        return fuzzTable(input);
    default:
        return fuzzSigned(input);
    }
}

} // namespace headgate
