#include "app/commands/commands.h"
#include "app/commands/output.h"
#include "app/launch.h"
#include "core/base/text.h"
#include "core/observe/policy_tests/test_runner.h"

namespace headgate {

ExitCode runTest(const QStringList &arguments)
{
    CommandLine line(
        "headgatectl test",
        "Holds a policy against a file of requests and expected verdicts, and fails if one differs.");
    line.addArgument("TESTS", "A file of policy tests, in JSON or YAML.");
    addGatewayOptions(line, {"policy", "preset"});
    addFormatOption(line);
    if (const auto exit = line.parse(arguments))
        return *exit;
    const auto read = readLaunchWithPolicy(line);
    if (const ExitCode *exit = std::get_if<ExitCode>(&read))
        return *exit;
    const std::string path = line.argument(0);
    const Result<std::vector<PolicyTest>> tests = loadPolicyTests(path);
    if (!tests)
        return failWith(tests.error());

    std::string text;
    Node results = Node::ofList();
    std::int64_t failed = 0;
    for (const PolicyTest &test : *tests) {
        const Status passed = runPolicyTest(test, *std::get<Launch>(read).policy);
        Node &result = results.children.emplace_back(Node::ofMap(
            {{"name", Node::ofText(test.name)}, {"passed", Node::ofBoolean(static_cast<bool>(passed))}}));
        append(text, passed ? "ok      " : "FAILED  ", test.name, '\n');
        if (passed)
            continue;
        ++failed;
        append(text, passed.error().in(path).text(), '\n');
        result.set("line", Node::ofInteger(passed.error().position->line));
        result.set("message", Node::ofText(passed.error().message));
    }
    const std::int64_t passed = std::ssize(*tests) - failed;
    const ExitCode printed = printAs(
        line,
        Node::ofMap(
            {{"passed", Node::ofInteger(passed)}, {"failed", Node::ofInteger(failed)}, {"tests", results}}),
        concat(text, '\n', passed, " passed, ", failed, " failed\n"));
    return failed > 0 ? ExitFailure : printed;
}

} // namespace headgate
