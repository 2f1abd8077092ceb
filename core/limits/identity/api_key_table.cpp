#include "core/limits/identity/api_key_table.h"

#include "core/base/digest.h"

namespace headgate {

void ApiKeyTable::put(const Digest &digest, Node claims, WallTime validUntil, bool isRevoked)
{
    Part &part = partOf(digest);
    const std::lock_guard lock(part.mutex);
    std::shared_ptr<Grant> &grant = part.grants[digest];
    if (!grant) {
        grant = std::make_shared<Grant>();
        grant->claims = std::move(claims);
    }
    grant->validUntil = validUntil;
    grant->isRevoked = isRevoked;
    m_isEmpty = false;
}

std::optional<Token> ApiKeyTable::find(std::string_view secret) const
{
    if (empty())
        return std::nullopt;
    const Digest digest = sha256(secret);
    Part &part = partOf(digest);
    const std::lock_guard lock(part.mutex);
    const auto found = part.grants.find(digest);
    if (found == part.grants.end())
        return std::nullopt;
    const std::shared_ptr<Grant> &grant = found->second;
    if (grant->isRevoked)
        return Token{TokenState::Revoked};
    return Token{TokenState::Valid, {grant, &grant->claims}, grant->validUntil, &grant->isRevoked};
}

} // namespace headgate
