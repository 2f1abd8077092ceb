#include "core/identity/key_files.h"

#include "core/document/encoding.h"
#include "core/document/files.h"
#include "core/document/json.h"

namespace headgate {

Result<JwtKey> loadSecretFile(const std::string &path)
{
    Result<std::string> secret = readFile(path);
    if (!secret)
        return secret.error();
    if (secret->starts_with("\xef\xbb\xbf") || secret->starts_with("\xff\xfe") ||
        secret->starts_with("\xfe\xff")) {
        if (Result<std::string> text = decodeText(*secret))
            secret = std::move(text);
    }
    secret->resize(secret->size() - (secret->ends_with("\r\n") ? 2 : secret->ends_with('\n') ? 1 : 0));
    if (secret->empty())
        return Error{.message = "the secret is empty", .file = path};
    // With a public key as the secret, anyone who has that key could sign.
    if (secret->find("-----BEGIN ") != std::string::npos)
        return Error{.message = "this is a PEM key, not an HS256 secret. Give it as a key file.",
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

Result<std::vector<JwtKey>> readJwks(std::string_view bytes, const std::string &origin)
{
    const Result<std::string> text = decodeText(bytes);
    const Result<Node> set = text ? readJson(*text, JsonDialect::Lenient) : text.error();
    Result<std::vector<JwtKey>> keys = set ? JwtKey::fromJwks(*set) : set.error();
    if (!keys)
        return keys.error().in(origin);
    return keys;
}

} // namespace headgate
