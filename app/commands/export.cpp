#include "app/commands/commands.h"
#include "app/launch.h"
#include "core/base/text.h"
#include "core/config/deployment/deployment.h"

namespace headgate {

ExitCode runExport(const QStringList &arguments)
{
    CommandLine line("headgatectl export",
                     "Writes the policy, the settings and a page of steps for a server, without secrets.");
    line.addArgument("FOLDER", "Where to put them.");
    line.addOption("force", "Replace files that are there.");
    addGatewayOptions(line);
    if (const auto exit = line.parse(arguments))
        return *exit;
    const auto read = readLaunchWithPolicy(line);
    if (const ExitCode *exit = std::get_if<ExitCode>(&read))
        return *exit;
    const auto &launch = std::get<Launch>(read);
    if (const Status written =
            exportDeployment(launch.settings, *launch.policy, line.argument(0), line.has("force"));
        !written)
        return failWith(written.error());
    printOut(concat("wrote ", line.argument(0), "; its README.md says what to do next\n"));
    return ExitSuccess;
}

} // namespace headgate
