#include "app/commands/remote.h"

#include "app/attach_options.h"
#include "app/commands/output.h"
#include "core/base/text.h"
#include "core/config/document/rejection.h"

namespace headgate {

void addRemoteOptions(CommandLine &line)
{
    addAttachOptions(line);
    line.addOption("admin-token-file", "Its bearer token.", "FILE");
}

ExitCode runRemoteVerb(CommandLine &line, const QStringList &arguments, std::span<const RemoteVerb> verbs,
                       const QString &argumentName, const QString &argumentHelp)
{
    std::vector<std::string> names;
    for (const RemoteVerb &verb : verbs)
        names.emplace_back(verb.name);
    line.addArgument("ACTION", QString::fromStdString(concat("One of ", joined(names, ", "), '.')));
    line.addArgument(argumentName, argumentHelp, false);
    addRemoteOptions(line);
    addFormatOption(line);
    if (const auto exit = line.parse(arguments))
        return *exit;
    const std::string name = line.argument(0);
    const auto verb = std::find_if(verbs.begin(), verbs.end(),
                                   [&name](const RemoteVerb &each) { return each.name == name; });
    if (verb == verbs.end())
        return line.misuse(concat("there is no action ", inQuotes(name), didYouMean(name, names)));
    if (verb->argument.empty() != line.argument(1).empty())
        return line.misuse(verb->argument.empty() ? concat(name, " takes no ", argumentName.toStdString())
                                                  : concat(name, " needs ", verb->argument));
    for (const RemoteVerb &other : verbs) {
        for (const char *option : other.options) {
            if (line.has(option) && !contains(verb->options, std::string_view(option)))
                return line.misuse(concat(name, " takes no --", option));
        }
    }
    const auto access = readAttachOptions(line);
    if (const ExitCode *exit = std::get_if<ExitCode>(&access))
        return *exit;
    RemoteControl gateway(std::get<AdminAccess>(access));
    return verb->run(gateway, line);
}

} // namespace headgate
