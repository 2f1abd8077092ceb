#include "app/commands/commands.h"
#include "core/base/text.h"
#include "core/config/document/json.h"
#include "core/config/document/syntax.h"
#include "core/config/policy/lint.h"
#include "core/config/policy/policy_reader.h"
#include "core/config/policy/presets.h"
#include "core/config/settings/settings.h"

namespace headgate {
namespace {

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

struct Checked {
    Node document;
    std::vector<Error> warnings;
};

Result<Checked> check(const std::string &path, bool isSettings, const std::optional<Settings> &gateway)
{
    if (isSettings) {
        const Result<Settings> settings = loadCheckedSettings(path);
        return settings ? Result<Checked>({settings->document}) : settings.error();
    }
    const Result<PolicyFile> file = loadPolicy(path);
    if (!file)
        return file.error();
    Checked checked{file->document, lint(*file)};
    if (gateway && gateway->stateFolder.empty()) {
        for (Error &warning : lintUnkeptCounts(*file, gateway->redis.url || gateway->redis.regionalUrl))
            checked.warnings.push_back(std::move(warning));
    }
    return checked;
}

Node listOf(const std::vector<Error> &errors, const std::string &path)
{
    Node list = Node::ofList();
    for (const Error &error : errors) {
        Node &item = list.children.emplace_back(Node::ofMap({{"file", Node::ofText(path)}}));
        if (error.position) {
            item.set("line", Node::ofInteger(error.position->line));
            item.set("column", Node::ofInteger(error.position->column));
        }
        item.set("field", Node::ofText(error.field));
        item.set("message", Node::ofText(error.message));
    }
    return list;
}

Node reportOf(const Result<Checked> &checked, const std::string &path)
{
    const std::vector<Error> none;
    return Node::ofMap({{"valid", Node::ofBoolean(static_cast<bool>(checked))},
                        {"errors", listOf(checked ? none : std::vector{checked.error()}, path)},
                        {"warnings", listOf(checked ? checked->warnings : none, path)}});
}

} // namespace

ExitCode runCheck(const QStringList &arguments)
{
    CommandLine line("headgatectl check", "Checks a policy file, and says where it is wrong.");
    line.addArgument("FILE", "A policy file, in JSON or YAML.");
    line.addOption("as-settings", "FILE is a settings file.");
    line.addOption("settings", "Also warn of counts that a gateway with these settings would not keep.",
                   "FILE");
    line.addFormatOption("print", "Print the file as it was understood, as json or yaml.", {"json", "yaml"});
    line.addOption("strict", "Exit 1 on a warning too.");
    line.addFormatOption("format", "text (the default), or json for the errors and warnings as a document.",
                         {"text", "json"});
    if (const auto exit = line.parse(arguments))
        return *exit;
    const bool reportsJson = line.value("format") == "json";
    if (reportsJson && line.has("print"))
        return line.misuse("give --print or --format json, not both");

    const std::string path = line.argument(0);
    std::optional<Settings> gateway;
    if (line.has("settings")) {
        if (line.has("as-settings"))
            return line.misuse("give --settings or --as-settings, not both");
        Result<Settings> settings = loadSettings(line.value("settings"));
        if (!settings)
            return failWith(settings.error());
        gateway = *std::move(settings);
    }
    const Result<Checked> checked = check(path, line.has("as-settings"), gateway);
    const bool passes = checked && (checked->warnings.empty() || !line.has("strict"));
    if (reportsJson) {
        printOut(writeJson(reportOf(checked, path)));
        return passes ? ExitSuccess : ExitFailure;
    }
    if (!checked)
        return failWith(checked.error());
    for (const Error &warning : checked->warnings)
        printError(Error{"warning: " + warning.message, warning.position, path}.text());
    if (!passes)
        return ExitFailure;
    printOut(line.has("print") ? writeDocument(checked->document,
                                               line.value("print") == "json" ? Syntax::Json : Syntax::Yaml)
                               : concat(path, " is valid\n"));
    return ExitSuccess;
}

} // namespace headgate
