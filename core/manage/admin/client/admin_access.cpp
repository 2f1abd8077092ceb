#include "core/manage/admin/client/admin_access.h"

#include "core/base/endpoint.h"
#include "core/base/text.h"

namespace headgate {

Result<AdminAccess> AdminAccess::from(std::string_view address, const Result<std::string> &token,
                                      const std::string &caFile)
{
    address = trimmed(address);
    const Result<UpstreamUrl> url =
        UpstreamUrl::parse(concat(address.find("://") == std::string_view::npos ? "http://" : "", address));
    if (!url)
        return Error{.message = "the admin API's address must be a URL, such as http://127.0.0.1:9090",
                     .field = "url"};
    if (!url->tls && !caFile.empty())
        return Error{.message = "a CA file needs an https:// URL", .field = "url"};
    if (!token)
        return token.error();
    const Result<TlsConfiguration> tls = url->tls ? clientTls(caFile) : TlsConfiguration();
    if (!tls)
        return tls.error();
    return AdminAccess{url->text(), *token, *tls};
}

} // namespace headgate
