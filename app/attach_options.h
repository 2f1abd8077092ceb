// The flags that name a running gateway's admin API.
#pragma once

#include "app/command_line.h"
#include "core/manage/admin/client/admin_access.h"

#include <variant>

namespace headgate {

/// `--attach` and `--admin-ca-file`. The token's flag is one of the gateway's own.
void addAttachOptions(CommandLine &line);
/// If something is wrong, it is printed, and the program exits so.
[[nodiscard]] std::variant<AdminAccess, ExitCode> readAttachOptions(const CommandLine &line);

} // namespace headgate
