#include "app/commands/commands.h"
#include "core/config/document/json.h"
#include "core/config/document/record.h"
#include "core/config/nginx_import/nginx_import.h"

namespace headgate {

ExitCode runImport(const QStringList &arguments)
{
    CommandLine line(
        "headgatectl import",
        "Prints the limits of another server as a JSON policy file, and notes what does not carry over.");
    line.addArgument("KIND", "nginx");
    line.addArgument("FILE", "Its configuration, or a part of it.");
    line.addFormatOption("format",
                         "text (the default), or json for the policy and the notes in one document.",
                         {"text", "json"});
    if (const auto exit = line.parse(arguments))
        return *exit;
    if (line.argument(0) != "nginx")
        return line.misuse("KIND is nginx");

    const Result<Import> imported = importNginx(line.argument(1));
    if (!imported)
        return failWith(imported.error());
    if (line.value("format") == "json") {
        printOut(writeJson(toNode(*imported)));
        return ExitSuccess;
    }
    for (const ImportNote &note : imported->notes)
        printError(note.text());
    printOut(writeJson(imported->policy));
    return ExitSuccess;
}

} // namespace headgate
