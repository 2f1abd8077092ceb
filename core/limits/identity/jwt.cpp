#include "core/limits/identity/jwt.h"

#include "core/base/digest.h"
#include "core/base/text.h"
#include "core/config/document/json.h"
#include "core/limits/identity/api_key_table.h"

namespace headgate {
namespace {

std::optional<Node> objectIn(std::string_view json)
{
    Result<Node> node = readJson(json, JsonDialect::Strict);
    return node && node->kind == Node::Kind::Map ? std::optional(*std::move(node)) : std::nullopt;
}

std::optional<Node> decodePart(std::string_view part)
{
    const std::optional<std::string> json = fromBase64Url(part);
    return json ? objectIn(*json) : std::nullopt;
}

TokenState checkSignature(const Node &header, std::string_view input, std::string_view signature,
                          const TokenRules &rules)
{
    const std::string &keyId = header["kid"].text;
    bool triedItsKey = false;
    for (const JwtKey &key : rules.keys) {
        if (!contains(key.algorithms(), header["alg"].text) ||
            (!keyId.empty() && !key.id().empty() && key.id() != keyId))
            continue;
        if (key.verifies(header["alg"].text, input, signature))
            return TokenState::Valid;
        triedItsKey = triedItsKey || keyId.empty() || key.id() == keyId;
    }
    return triedItsKey ? TokenState::BadSignature : TokenState::UnknownKey;
}

bool isAmong(const Node &claim, const std::vector<std::string> &accepted)
{
    const auto values = claim.items();
    return accepted.empty() || std::any_of(values.begin(), values.end(),
                                           [&](const Node &value) { return contains(accepted, value.text); });
}

/// False if the claim is there and is no time.
bool readTime(const Node *claim, Duration shift, WallTime &time)
{
    constexpr double farthestSeconds = 1e12;
    const std::optional<double> seconds = claim ? parseNumber(claim->text) : std::nullopt;
    if (seconds)
        time = WallTime(Duration(static_cast<std::int64_t>(
                            std::clamp(*seconds, -farthestSeconds, farthestSeconds) * 1e6)) +
                        shift);
    return !claim || seconds;
}

} // namespace

std::string_view explanationOf(TokenState state)
{
    constexpr std::array explanations{"the token is valid",
                                      "there is no token",
                                      "the token is no API key, and not a well-formed JWT of at most 16 KiB",
                                      "the gateway has no key that fits the token",
                                      "the token's signature is wrong",
                                      "the token is from another issuer",
                                      "the token is for another audience",
                                      "the token has expired",
                                      "the token is not valid yet",
                                      "the token is of another tenant than its socket",
                                      "the lookup does not know the token",
                                      "the token could not be looked up, or its key fetched",
                                      "the token could not be looked up",
                                      "the API key has been revoked"};
    return explanations.at(static_cast<std::size_t>(state));
}

Token SignedToken::at(WallTime now) const
{
    if (token.isValid() && now >= token.validUntil)
        return {TokenState::Expired};
    if (token.isValid() && now < validFrom)
        return {TokenState::NotYetValid};
    return token;
}

SignedToken tokenWithClaims(Node claims, Duration leeway)
{
    SignedToken result;
    if (!readTime(claims.find("exp"), leeway, result.token.validUntil) ||
        !readTime(claims.find("nbf"), -leeway, result.validFrom))
        return {{TokenState::Malformed}};
    for (Node &claim : claims.children) {
        if (std::optional<Node> object = claim.text.starts_with('{') ? objectIn(claim.text) : std::nullopt) {
            object->name = claim.name;
            claim = *std::move(object);
        }
    }
    result.token.state = TokenState::Valid;
    result.token.claims = std::make_shared<const Node>(std::move(claims));
    return result;
}

SignedToken verifyToken(std::string_view text, const TokenRules &rules)
{
    if (std::optional<Token> key = rules.apiKeys ? rules.apiKeys->find(text) : std::nullopt)
        return {*std::move(key)};
    if (rules.table) {
        if (const auto row = rules.table->find(sha256InHex(text)); row != rules.table->end())
            return tokenWithClaims(row->second, rules.leeway);
    }
    if (text.size() > largestToken || std::count(text.begin(), text.end(), '.') != 2)
        return {{TokenState::Malformed}};
    const std::string_view input = text.substr(0, text.rfind('.'));
    const std::optional<Node> header = decodePart(takeUntil(text, '.'));
    const std::string_view payload = takeUntil(text, '.');
    const std::optional<std::string> signature = fromBase64Url(text);
    // RFC 7515, 4.1.11: a token with an extension that must be understood is refused.
    if (!header || !signature || header->find("crit"))
        return {{TokenState::Malformed}};
    if (const TokenState state = checkSignature(*header, input, *signature, rules);
        state != TokenState::Valid)
        return {{state}};

    std::optional<Node> claims = decodePart(payload);
    if (!claims)
        return {{TokenState::Malformed}};
    SignedToken result = tokenWithClaims(*std::move(claims), rules.leeway);
    if (result.token.isValid() && !isAmong((*result.token.claims)["iss"], rules.issuers))
        return {{TokenState::WrongIssuer}};
    if (result.token.isValid() && !isAmong((*result.token.claims)["aud"], rules.audiences))
        return {{TokenState::WrongAudience}};
    return result;
}

Result<std::string> mintToken(const Node &claims, const JwtKey &key, std::string_view keyId,
                              std::string_view algorithm)
{
    algorithm = algorithm.empty() ? key.algorithm() : algorithm;
    if (!contains(key.algorithms(), algorithm))
        return Error{concat("this key signs with ", joined(key.algorithms(), ", "), ", and not with ",
                            inQuotes(algorithm))};
    Node header = Node::ofMap({{"alg", Node::ofText(algorithm)}, {"typ", Node::ofText("JWT")}});
    if (!keyId.empty())
        header.set("kid", Node::ofText(keyId));
    const std::string input =
        concat(toBase64Url(writeCompactJson(header)), '.', toBase64Url(writeCompactJson(claims)));
    const std::optional<std::string> signature = key.sign(algorithm, input);
    if (!signature)
        return Error{"this is a public key, and signing needs the private one"};
    return concat(input, '.', toBase64Url(*signature));
}

} // namespace headgate
