// `headgatectl serve` with its admin API, in a process of its own, in front of a fake upstream.
#pragma once

#include "tests/harness/child_process.h"
#include "tests/harness/test_runtime.h"
#include "tests/support/paths.h"
#include "tests/support/scratch_folder.h"

#include <QRegularExpression>

namespace headgate {

/// JSON from a text that has apostrophes for its quotation marks. moc miscounts the braces of raw strings.
inline std::string json(std::string text)
{
    std::replace(text.begin(), text.end(), '\'', '"');
    return text;
}

inline std::string policyWithLimit(int limit)
{
    return json(concat("{'version': 1, 'policies': {'api': {'algorithm': 'sliding-window', 'limit': ", limit,
                       ", 'window': '1h', 'key': 'ip'}}, 'routes': [{'path': '/*', 'policies': ['api']}]}"));
}

struct HeadlessGateway {
    explicit HeadlessGateway(Arguments more = {}) : flags(std::move(more))
    {
        api.serve();
        start();
    }

    /// The admin API keeps its port from one start to the next.
    void start()
    {
        Arguments all{"serve",
                      "--listen",
                      "127.0.0.1:0",
                      "--upstream",
                      api.url(),
                      "--policy",
                      policyFile,
                      "--workers",
                      "1",
                      "--state-folder",
                      folder.path("state"),
                      "--admin-token-file",
                      tokenFile,
                      "--admin",
                      concat("127.0.0.1:", adminUrl.empty() ? 0 : portOf(adminUrl))};
        all.insert(all.end(), flags.begin(), flags.end());
        process.emplace(headgatectlPath(), all);
        const QString line = QString::fromStdString(process->awaitLine("the admin API is at"));
        adminUrl = QRegularExpression("https?://[0-9.:]+").match(line).captured().toStdString();
        port = process->awaitListening();
    }

    [[nodiscard]] std::string enforcedLimit() const
    {
        return Wire::to(port).ask(httpRequest("GET /")).header("X-RateLimit-Limit");
    }

    [[nodiscard]] Finished run(Arguments command) const
    {
        command.insert(command.end(), {"--attach", adminUrl, "--admin-token-file", tokenFile});
        return runProgram(headgatectlPath(), command);
    }

    Arguments flags;
    ScratchFolder folder;
    std::string token = "open-sesame";
    std::string tokenFile = folder.write("token", token + '\n');
    std::string policyFile = folder.write("policy.json", policyWithLimit(100));
    FakeUpstream api;
    std::optional<ChildProcess> process;
    std::string adminUrl;
    std::uint16_t port = 0;
};

} // namespace headgate
