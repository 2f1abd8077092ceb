#include "core/observe/tuning/explain.h"

#include "app/commands/commands.h"
#include "app/commands/output.h"
#include "app/launch.h"
#include "core/config/document/record.h"
#include "core/limits/identity/key_ring/key_ring.h"
#include "core/limits/limiter/memory_store.h"
#include "core/proxy/net/platform.h"

#include <QEventLoop>

namespace headgate {
namespace {

Result<TrialRequest> trialOf(const CommandLine &line)
{
    TrialRequest trial{.method = line.argument(0),
                       .target = line.argument(1),
                       .body = line.value("body"),
                       .websocket = line.has("websocket")};
    if (line.has("address"))
        trial.address = line.value("address");
    for (const std::string &header : line.values("header")) {
        std::string_view value = header;
        const std::string_view name = takeUntil(value, ':');
        if (!isHttpToken(name) || name == header)
            return Error{"--header takes NAME: VALUE"};
        trial.headers[std::string(name)] = trimmed(value);
    }
    trial.token = line.value("token");
    return trial;
}

/// With counters that are all empty.
Result<Explanation> explainHere(const TrialRequest &trial, const Launch &launch)
{
    Result<KeySources> sources = KeySources::from(launch.settings.jwt);
    if (!sources)
        return sources.error();
    QEventLoop fetching;
    KeyRing keys(*std::move(sources), systemClock(), [&fetching](const Status &fetched) {
        if (!fetched)
            printError("warning: " + fetched.error().text());
        fetching.quit();
    });
    keys.refreshIfDue();
    if (keys.fetches())
        fetching.exec();

    MemoryStore store;
    Result<Explanation> result = Error{};
    explainRequest(trial, std::make_shared<Snapshot>(*launch.policy), *keys.rules(), store, systemClock(),
                   [&result](Result<Explanation> found) { result = std::move(found); });
    return result;
}

} // namespace

ExitCode runExplain(const QStringList &arguments)
{
    CommandLine line("headgatectl explain",
                     "Says what the gateway would do with one request. Nothing is charged.");
    line.addArgument("METHOD", "Such as GET.");
    line.addArgument("PATH", "With its query, if it has one.");
    line.addOption("address", "The client's address. The default is 203.0.113.7.", "IP");
    line.addRepeatableOption("header", "A header of the request.", "NAME: VALUE");
    line.addOption("token", "The client's JWT.", "JWT");
    line.addOption("body", "The request's body.", "TEXT");
    line.addOption("websocket", "The request is a WebSocket handshake.");
    addGatewayOptions(line, {"policy", "preset", "jwt-secret-file", "jwt-key-file", "jwks-file", "jwks-url"});
    addFormatOption(line);
    if (const auto exit = line.parse(arguments))
        return *exit;
    const Result<TrialRequest> trial = trialOf(line);
    if (!trial)
        return line.misuse(trial.error().message);
    const auto read = readLaunchWithPolicy(line);
    if (const ExitCode *exit = std::get_if<ExitCode>(&read))
        return *exit;
    const Result<Explanation> explanation = explainHere(*trial, std::get<Launch>(read));
    if (!explanation)
        return explanation.error().field.empty() ? failWith(explanation.error())
                                                 : line.misuse(explanation.error().message);
    return printAs(line, toNode(*explanation), tableOf(*explanation));
}

} // namespace headgate
