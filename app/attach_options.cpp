#include "app/attach_options.h"

#include "core/manage/admin/client/admin_token.h"

namespace headgate {

void addAttachOptions(CommandLine &line)
{
    line.addOption("attach", "The admin API of a running gateway.", "URL");
    line.addOption("admin-ca-file", "PEM certificates to trust for that URL, in place of the system's.",
                   "FILE");
}

std::variant<AdminAccess, ExitCode> readAttachOptions(const CommandLine &line)
{
    if (!line.has("attach") || !line.has("admin-token-file"))
        return line.misuse("give --attach URL and --admin-token-file FILE, to reach the gateway's admin API");
    const Result<AdminAccess> access = AdminAccess::from(
        line.value("attach"), loadAdminToken(line.value("admin-token-file")), line.value("admin-ca-file"));
    if (access)
        return *access;
    return access.error().field == "url" ? line.misuse("--attach: " + access.error().message)
                                         : failWith(access.error());
}

} // namespace headgate
