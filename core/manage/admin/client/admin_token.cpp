#include "core/manage/admin/client/admin_token.h"

#include "core/base/text.h"
#include "core/config/storage/files.h"

namespace headgate {

Result<std::string> readAdminToken(std::string_view text)
{
    const std::string_view token = trimmed(text);
    if (token.empty())
        return Error{"the admin token is empty"};
    if (std::any_of(token.begin(), token.end(), [](unsigned char c) { return c < ' ' || c > '~'; }))
        return Error{
            "the admin token must be one line of printable ASCII, such as openssl rand -hex 32 prints"};
    return std::string(token);
}

Result<std::string> loadAdminToken(const std::string &path)
{
    const Result<std::string> bytes = readSecretFile(path);
    Result<std::string> token = bytes ? readAdminToken(*bytes) : bytes;
    return token ? token : token.error().in(path);
}

} // namespace headgate
