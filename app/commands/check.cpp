#include "app/commands/commands.h"
#include "app/launch.h"
#include "core/base/text.h"
#include "core/config/document/json.h"
#include "core/config/document/syntax.h"
#include "core/config/policy/lint.h"
#include "core/config/policy/policy_reader.h"
#include "core/config/policy/presets.h"
#include "core/config/settings/environment.h"
#include "core/config/settings/settings.h"
#include "core/manage/admin/admin_config.h"
#include "core/manage/runtime/loaded_settings.h"

#include <QDir>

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

Result<Checked> checkSettings(const std::string &path)
{
    const Result<Settings> settings = loadCheckedSettings(path);
    const Result<Node> written = settings ? loadDocument(path) : settings.error();
    return written ? Result<Checked>({withVariablesOf(*written, settings->document)}) : written.error();
}

Result<Checked> checkPolicy(const std::string &path)
{
    const Result<PolicyFile> file = loadPolicy(path);
    return file ? Result<Checked>({file->document, lint(*file)}) : file.error();
}

/// All that a start does, short of listening and of opening what it writes to. `path` may be empty.
Result<Checked> checkTogether(const std::string &path, const Settings &settings)
{
    const Result<PolicyFile> file = path.empty() ? policyOf(settings) : loadPolicy(path);
    if (!file)
        return file.error();
    if (const Status bound = checkBindings(*file, settings.bindings()); !bound)
        return bound.error().in(path);
    const Result<LoadedSettings> loaded = LoadedSettings::from(settings.document);
    if (const Result<AdminConfig> admin = loaded ? AdminConfig::from(settings) : loaded.error(); !admin)
        return admin.error();

    Checked checked{file->document, path.empty() ? std::vector<Error>() : lint(*file)};
    if (const QString log = QString::fromStdString(settings.accessLogFile);
        !log.isEmpty() && !QFileInfo(log).dir().exists())
        checked.warnings.push_back(
            {.message = "the folder of the access log does not exist, so the gateway would not start here",
             .file = settings.accessLogFile});
    if (settings.stateFolder.empty())
        std::ranges::move(lintUnkeptCounts(*file, loaded->redis.isUsed()),
                          std::back_inserter(checked.warnings));
    return checked;
}

Node listOf(const std::vector<Error> &errors, const std::string &path)
{
    Node list = Node::ofList();
    for (const Error &error : errors) {
        Node &item = list.children.emplace_back(
            Node::ofMap({{"file", Node::ofText(error.file.empty() ? path : error.file)}}));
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
    line.addArgument(
        "FILE", "A policy file, in JSON or YAML. With --settings, the default is the one that they name.",
        false);
    line.addOption("as-settings", "FILE is a settings file.");
    line.addOption("settings", "Check it with these settings, and read every file that they name.", "FILE");
    line.addFormatOption("print", "Print the file as it was understood, as json or yaml.", {"json", "yaml"});
    line.addOption("strict", "Exit 1 on a warning too.");
    line.addFormatOption("format", "text (the default), or json for the errors and warnings as a document.",
                         {"text", "json"});
    if (const auto exit = line.parse(arguments))
        return *exit;
    const bool reportsJson = line.value("format") == "json";
    if (reportsJson && line.has("print"))
        return line.misuse("give --print or --format json, not both");

    if (line.has("settings") && line.has("as-settings"))
        return line.misuse("give --settings or --as-settings, not both");
    std::string path = line.argument(0);
    if (path.empty() && !line.has("settings"))
        return line.misuse("FILE is missing");

    Result<Checked> checked = Error();
    if (!line.has("settings")) {
        checked = line.has("as-settings") ? checkSettings(path) : checkPolicy(path);
    } else if (const Result<Settings> settings = loadCheckedSettings(line.value("settings"))) {
        path = path.empty() ? settings->policyFile : path;
        checked = checkTogether(path, *settings);
        path = path.empty() ? line.value("settings") : path;
        if (!checked && checked.error().file.empty())
            checked = checked.error().in(line.value("settings"));
    } else {
        checked = settings.error();
    }
    const bool passes = checked && (checked->warnings.empty() || !line.has("strict"));
    if (reportsJson) {
        printOut(writeJson(reportOf(checked, path)));
        return passes ? ExitSuccess : ExitFailure;
    }
    if (!checked)
        return failWith(checked.error());
    for (const Error &warning : checked->warnings)
        printError(
            Error{"warning: " + warning.message, warning.position, warning.file.empty() ? path : warning.file}
                .text());
    if (!passes)
        return ExitFailure;
    printOut(line.has("print") ? writeDocument(checked->document,
                                               line.value("print") == "json" ? Syntax::Json : Syntax::Yaml)
                               : concat(path, " is valid\n"));
    return ExitSuccess;
}

} // namespace headgate
