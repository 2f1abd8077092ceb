#include "app/commands/commands.h"
#include "core/base/text.h"
#include "core/config/document/rejection.h"

#include <QCoreApplication>

namespace {

using namespace headgate;

struct Command {
    std::string_view name;
    ExitCode (*run)(const QStringList &arguments);
    std::string_view summary;
};

constexpr auto commands = std::to_array<Command>({
    {"serve", runServe, "Run the gateway"},
    {"reload", runReload, "Have a running gateway read its settings and their files again"},
    {"check", runCheck, "Check a policy or settings file"},
    {"test", runTest, "Hold a policy against a file of requests and expected verdicts"},
    {"import", runImport, "Print the limits of an nginx configuration as a policy file"},
    {"preset", runPreset, "Print a preset as a policy file"},
    {"schema", runSchema, "Print the JSON Schema of a policy, settings or tests file"},
    {"token", runToken, "Print a signed JWT, for trying a policy"},
    {"replay", runReplay, "Say what a policy would have done to a log or a recording"},
    {"suggest", runSuggest, "Suggest limits from a log or a recording"},
    {"explain", runExplain, "Say what would become of one request"},
    {"record", runRecord, "Start, stop or download a running gateway's recording"},
    {"shadow", runShadow, "Put a policy file on trial with a running gateway's traffic"},
    {"usage", runUsage, "Print what a running gateway's quotas have admitted"},
    {"api-key", runApiKey, "Issue, list, expire, revoke or import a running gateway's API keys"},
    {"export", runExport, "Write a deployment for a server"},
});

std::string usage()
{
    std::string text = "Usage: headgatectl COMMAND [options]\n\n";
    for (const Command &command : commands)
        append(text, "  ", command.name, std::string(9 - command.name.size(), ' '), command.summary, '\n');
    return text + "\nSee headgatectl COMMAND --help.";
}

} // namespace

int main(int argc, char *argv[])
{
    const QCoreApplication application(argc, argv);
    const QStringList arguments = QCoreApplication::arguments();
    const std::string name = arguments.value(1).toStdString();
    std::vector<std::string> names;
    for (const Command &command : commands) {
        if (command.name == name)
            return afterOutput(command.run(arguments.mid(2)));
        names.emplace_back(command.name);
    }
    if (name == "--help" || name == "-h" || name == "help" || name == "--version") {
        printOut(name == "--version" ? concat("headgatectl ", programVersion(), '\n') : usage() + '\n');
        return ExitSuccess;
    }
    printError(name.empty()
                   ? usage()
                   : concat("headgatectl: there is no command ", inQuotes(name), didYouMean(name, names)));
    return ExitUsage;
}
