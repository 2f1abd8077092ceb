#include "core/limits/identity/api_keys/api_key.h"

#include "core/base/clock.h"
#include "core/base/text.h"
#include "core/base/time_zone.h"

#include <algorithm>

namespace headgate {

std::optional<ApiKeyExpiry> ApiKeyExpiry::parse(std::string_view text)
{
    if (text == "never")
        return ApiKeyExpiry();
    if (const std::optional<Date> date = parseDate(text))
        return ApiKeyExpiry{.expiresAt = *date};
    if (const std::optional<WallTime> time = parseIsoTime(text))
        return ApiKeyExpiry{.expiresAt = time};
    // A bare number would be seconds, which nobody means here.
    const std::optional<Duration> wait = text == "now"       ? 0s
                                         : parseNumber(text) ? std::nullopt
                                                             : parseDuration(text);
    return wait ? std::optional(ApiKeyExpiry{.expiresIn = wait}) : std::nullopt;
}

std::string apiKeyIdOf(std::string_view sha256)
{
    return concat("key_", sha256.substr(0, 16));
}

Status checkApiKey(const NewApiKey &key)
{
    // A longer tenant would be shown as a digest.
    static constexpr std::size_t longestText = 128;
    constexpr std::size_t maxClaims = 16;
    const auto isFit = [](const std::string &text) {
        return text.size() <= longestText && isUtf8(text) && trimmed(text) == text &&
               std::none_of(text.begin(), text.end(), isControl);
    };
    const auto unfit = [](const std::string &field, std::string_view what) {
        return Error{.message = concat(what, " must be one line of at most ", longestText,
                                       " bytes, with no space around it"),
                     .field = field};
    };
    if (key.tenant.empty())
        return Error{.message = R"(an API key needs a "tenant")", .field = "tenant"};
    if (!isFit(key.tenant))
        return unfit("tenant", "the tenant");
    if (!isFit(key.name))
        return unfit("name", "the name");
    if (key.claims.size() > maxClaims)
        return Error{.message = concat("a key can have ", maxClaims, " claims at most"), .field = "claims"};
    for (const auto &[name, value] : key.claims) {
        if (name.empty() || !isFit(name) || !isFit(value))
            return unfit("claims", "a claim's name, which cannot be empty, and its value");
        if (name == "tenant" || name == "apiKey" || name == "exp" || name == "nbf")
            return Error{.message = concat("the claim ", inQuotes(name), " is the gateway's to set"),
                         .field = "claims"};
    }
    return success;
}

} // namespace headgate
