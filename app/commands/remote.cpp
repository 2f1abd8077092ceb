#include "app/commands/remote.h"

#include "app/attach_options.h"
#include "app/commands/output.h"
#include "core/base/text.h"
#include "core/config/document/rejection.h"

namespace headgate {

ExitCode runRemoteVerb(CommandLine &line, const QStringList &arguments, std::span<const RemoteVerb> verbs,
                       const QString &fileHelp)
{
    std::vector<std::string> names;
    for (const RemoteVerb &verb : verbs)
        names.emplace_back(verb.name);
    line.addArgument("ACTION", QString::fromStdString(concat("One of ", joined(names, ", "), '.')));
    line.addArgument("FILE", fileHelp, false);
    addAttachOptions(line);
    line.addOption("admin-token-file", "Its bearer token.", "FILE");
    addFormatOption(line);
    if (const auto exit = line.parse(arguments))
        return *exit;
    const std::string name = line.argument(0);
    const auto verb = std::find_if(verbs.begin(), verbs.end(),
                                   [&name](const RemoteVerb &each) { return each.name == name; });
    if (verb == verbs.end())
        return line.misuse(concat("there is no action ", inQuotes(name), didYouMean(name, names)));
    if (verb->takesFile == line.argument(1).empty())
        return line.misuse(concat(name, verb->takesFile ? " needs a FILE" : " takes no FILE"));
    const auto access = readAttachOptions(line);
    if (const ExitCode *exit = std::get_if<ExitCode>(&access))
        return *exit;
    RemoteControl gateway(std::get<AdminAccess>(access));
    return verb->run(gateway, line);
}

} // namespace headgate
