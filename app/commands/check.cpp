#include "app/commands/commands.h"
#include "core/base/text.h"
#include "core/document/syntax.h"
#include "core/policy/policy_reader.h"
#include "core/policy/presets.h"
#include "core/settings/settings.h"

namespace headgate {
namespace {

template <typename File>
Result<Node> documentOf(Result<File> file)
{
    if (!file)
        return file.error();
    return std::move(file->document);
}

/// Settings know nothing of presets, so the name of one is checked here.
Result<Settings> loadCheckedSettings(const std::string &path)
{
    Result<Settings> settings = loadSettings(path);
    if (!settings || settings->preset.empty())
        return settings;
    if (const Result<std::string> preset = presetText(settings->preset); !preset)
        return Error{preset.error().message, settings->document["preset"].position, path};
    return settings;
}

} // namespace

ExitCode runCheck(const QStringList &arguments)
{
    CommandLine line("headgatectl check", "Checks a policy file, and says where it is wrong.");
    line.addArgument("FILE", "A policy file, in JSON or YAML.");
    line.addOption("as-settings", "FILE is a settings file.");
    line.addOption("print", "Print the file as it was understood, as json or yaml.", "FORMAT");
    if (const auto exit = line.parse(arguments))
        return *exit;
    if (line.has("print") && line.value("print") != "json" && line.value("print") != "yaml")
        return line.misuse("--print takes json or yaml");

    const std::string path = line.argument(0);
    const Result<Node> document =
        line.has("as-settings") ? documentOf(loadCheckedSettings(path)) : documentOf(loadPolicy(path));
    if (!document)
        return failWith(document.error());
    printOut(line.has("print")
                 ? writeDocument(*document, line.value("print") == "json" ? Syntax::Json : Syntax::Yaml)
                 : concat(path, " is valid\n"));
    return ExitSuccess;
}

} // namespace headgate
