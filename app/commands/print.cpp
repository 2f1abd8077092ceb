// The commands that print what is built in.
#include "app/commands/commands.h"
#include "core/base/text.h"
#include "core/config/document/yaml.h"
#include "core/config/policy/policy_shape.h"
#include "core/config/policy/presets.h"
#include "core/config/settings/settings_shape.h"
#include "core/observe/policy_tests/test_file.h"

namespace headgate {

ExitCode runPreset(const QStringList &arguments)
{
    CommandLine line("headgatectl preset", "Prints a preset as a JSON policy file.");
    line.addArgument("NAME", QString::fromStdString("One of " + joined(presetNames(), ", ") + '.'));
    line.addOption("yaml", "Print YAML.");
    if (const auto exit = line.parse(arguments))
        return *exit;
    const Result<std::string> text = presetText(line.argument(0));
    if (!text)
        return line.misuse(text.error().message);
    printOut(line.has("yaml") ? writeYaml(loadPreset(line.argument(0))->document) : *text);
    return ExitSuccess;
}

ExitCode runSchema(const QStringList &arguments)
{
    CommandLine line("headgatectl schema", "Prints a JSON Schema, for editors and validators.");
    line.addArgument("KIND", "policy (the default), settings or tests.", false);
    if (const auto exit = line.parse(arguments))
        return *exit;
    const std::string kind = line.argument(0);
    if (!kind.empty() && kind != "policy" && kind != "settings" && kind != "tests")
        return line.misuse("KIND is policy, settings or tests");
    printOut(kind == "settings" ? settingsSchema() : kind == "tests" ? policyTestsSchema() : policySchema());
    return ExitSuccess;
}

} // namespace headgate
