// The commands of headgatectl. Each takes the arguments that follow its name.
#pragma once

#include "app/command_line.h"

namespace headgate {

class Clock;

ExitCode runServe(const QStringList &arguments);
/// The same by another clock than the system's.
ExitCode serveBy(const Clock &clock, const QStringList &arguments);
ExitCode runReload(const QStringList &arguments);
ExitCode runCheck(const QStringList &arguments);
ExitCode runTest(const QStringList &arguments);
ExitCode runImport(const QStringList &arguments);
ExitCode runPreset(const QStringList &arguments);
ExitCode runSchema(const QStringList &arguments);
ExitCode runReplay(const QStringList &arguments);
ExitCode runSuggest(const QStringList &arguments);
ExitCode runExplain(const QStringList &arguments);
ExitCode runRecord(const QStringList &arguments);
ExitCode runShadow(const QStringList &arguments);
ExitCode runUsage(const QStringList &arguments);
ExitCode runApiKey(const QStringList &arguments);
ExitCode runExport(const QStringList &arguments);
ExitCode runToken(const QStringList &arguments);

} // namespace headgate
