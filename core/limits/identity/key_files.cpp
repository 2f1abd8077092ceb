#include "core/limits/identity/key_files.h"

#include "core/base/encoding.h"
#include "core/base/text.h"
#include "core/config/document/json.h"
#include "core/config/storage/files.h"

namespace headgate {

Result<JwtKey> loadSecretFile(const std::string &path)
{
    Result<std::string> secret = readSecretFile(path);
    if (!secret)
        return secret.error();
    // With a public key as the secret, anyone who has that key could sign.
    if (secret->find("-----BEGIN ") != std::string::npos)
        return Error{.message = "this is a PEM key, not an HS256 secret. Give it as a key file.",
                     .file = path};
    // In text, an editor's slip is likelier than intent, and would only show as wrong signatures.
    const auto isBlank = [](char c) { return contains(std::string_view(" \t\r\n"), c); };
    const auto isText = [&isBlank](char c) { return isBlank(c) || (c > ' ' && c <= '~'); };
    if (isBlank(secret->back()) && std::all_of(secret->begin(), secret->end(), isText))
        return Error{.message =
                         "the secret ends in a space or a blank line. Remove that or, if it is part of the "
                         "secret, give the secret in a JSON Web Key Set.",
                     .file = path};
    return JwtKey::ofSecret(*std::move(secret));
}

Result<std::vector<JwtKey>> loadPemFile(const std::string &path)
{
    const Result<std::string> bytes = readFile(path);
    if (!bytes)
        return bytes.error();
    const Result<std::string> text = decodeText(*bytes);
    if (!text)
        return Error{.message = "this is not a PEM key: it is not text", .file = path};
    Result<std::vector<JwtKey>> keys = JwtKey::fromPem(*text);
    if (!keys)
        return keys.error().in(path);
    return keys;
}

Result<std::vector<JwtKey>> loadJwksFile(const std::string &path)
{
    const Result<std::string> bytes = readFile(path);
    if (!bytes)
        return bytes.error();
    return readJwks(*bytes, path);
}

Result<std::vector<JwtKey>> readJwks(std::string_view bytes, const std::string &origin,
                                     std::vector<std::string> *skipped)
{
    const Result<std::string> text = decodeText(bytes);
    const Result<Node> set = text ? readJson(*text, JsonDialect::Lenient) : text.error();
    Result<std::vector<JwtKey>> keys = set ? JwtKey::fromJwks(*set, skipped) : set.error();
    if (!keys)
        return keys.error().in(origin);
    return keys;
}

} // namespace headgate
