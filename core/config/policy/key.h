// What a policy counts by, such as `ip` or `header:X-Api-Key|public`.
#pragma once

#include "core/base/result.h"

#include <string_view>
#include <vector>

namespace headgate {

struct KeyPart {
    enum class Source {
        Ip,
        Header,
        Query,
        Cookie,
        Claim,
        Parameter,
        Path,
        Host,
        Tenant,
        Document,
        Connection,
        Everyone,
        Body
    };
    enum class Visibility { Unstated, Public, Secret };

    Source source = Source::Ip;
    std::string name; ///< Of the header, query value, cookie, claim, path parameter or field.
    bool lowerCase = false;
    Visibility visibility = Visibility::Unstated;

    static Result<KeyPart> parse(std::string_view text);

    /// Whether values are kept as a digest. Those that a client sends as credentials are, unless declared
    /// public.
    [[nodiscard]] bool isSecret() const;
    [[nodiscard]] bool soundsLikeCredential() const;
    /// The same for any two spellings of one part.
    [[nodiscard]] std::string identity() const;
};

/// One part, or several that are joined.
using Key = std::vector<KeyPart>;

[[nodiscard]] bool hasSource(const Key &key, KeyPart::Source source);
/// The same for any two spellings of one key.
[[nodiscard]] std::string identityOf(const Key &key);
/// `key` with the tenant's own parts in place of `tenant`.
[[nodiscard]] Key withTenantExpanded(const Key &key, const Key &tenant);

/// Where a request may carry its token: `bearer`, `header:NAME`, `query:NAME`, `cookie:NAME` or
/// `subprotocol:NAME`.
struct TokenSource {
    enum class Kind { Bearer, Header, Query, Cookie, Subprotocol };

    Kind kind = Kind::Bearer;
    std::string name;

    static Result<TokenSource> parse(std::string_view text);
};

} // namespace headgate
