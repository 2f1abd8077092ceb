// The commands that work on past traffic.
#include "core/observe/tuning/replay.h"

#include "app/commands/commands.h"
#include "app/commands/output.h"
#include "app/launch.h"
#include "core/config/document/record.h"
#include "core/config/policy/policy_reader.h"

namespace headgate {
namespace {

struct Input {
    TrafficFile traffic;
    PolicyFile policy;
    std::size_t maxRows;
};

std::variant<Input, ExitCode> readInput(CommandLine &line, const QStringList &arguments)
{
    line.addArgument("LOG", "An access log, gzipped or not, or a recording. - is standard input.");
    addGatewayOptions(line, {"policy", "preset", "trusted-proxy"});
    line.addOption("top", "How many keys and tenants to list. The default is 20.", "N");
    addFormatOption(line);
    if (const auto exit = line.parse(arguments))
        return *exit;
    const std::optional<std::int64_t> top = line.has("top") ? parseInteger(line.value("top")) : 20;
    if (!top || *top < 0)
        return line.misuse("--top takes a whole number");
    auto read = readLaunchWithPolicy(line);
    if (const ExitCode *exit = std::get_if<ExitCode>(&read))
        return *exit;
    auto &launch = std::get<Launch>(read);
    return Input{{line.argument(0), launch.settings.trustedProxies},
                 *std::move(launch.policy),
                 static_cast<std::size_t>(*top)};
}

} // namespace

ExitCode runReplay(const QStringList &arguments)
{
    CommandLine line("headgatectl replay", "Says what a policy would have done to past traffic.");
    line.addOption("against", "Another policy file, to show the difference from.", "FILE");
    const auto read = readInput(line, arguments);
    if (const ExitCode *exit = std::get_if<ExitCode>(&read))
        return *exit;
    const auto &input = std::get<Input>(read);
    const Result<PolicyFile> baseline =
        line.has("against") ? loadPolicy(line.value("against")) : PolicyFile();
    const Result<ReplayReport> report =
        baseline
            ? replay(input.traffic, input.policy, line.has("against") ? &*baseline : nullptr, input.maxRows)
            : baseline.error();
    return report ? printAs(line, toNode(*report), tableOf(*report)) : failWith(report.error());
}

ExitCode runSuggest(const QStringList &arguments)
{
    CommandLine line("headgatectl suggest",
                     "Gives the lowest limits that would have left a share of the clients untouched.");
    line.addOption("share", "The percentage of keys that must meet no refusal. The default is 99.",
                   "PERCENT");
    const auto read = readInput(line, arguments);
    if (const ExitCode *exit = std::get_if<ExitCode>(&read))
        return *exit;
    const auto &input = std::get<Input>(read);
    const std::string written = line.has("share") ? line.value("share") : "99";
    const std::optional<double> percent = parseNumber(std::string_view(written).substr(0, written.find('%')));
    if (!percent || *percent <= 1 || *percent > 100)
        return line.misuse("--share takes a percentage above 1, such as 99 or 99.9");
    const Result<TrafficStudy> study = studyLimits(input.traffic, input.policy);
    if (!study)
        return failWith(study.error());

    Node limits = Node::ofList();
    std::string text = concat(study->requests, " requests; ", study->skipped, " unreadable\n");
    for (const LimitStudy &limit : study->limits) {
        const Count suggested = limit.suggestion(*percent / 100);
        const LimitStudy::Effect effect = limit.effectOf(suggested, input.maxRows);
        limits.children.push_back(Node::ofMap({{"policy", toNode(limit.policy().name)},
                                               {"tier", toNode(limit.tier())},
                                               {"limit", toNode(limit.limit())},
                                               {"suggested", toNode(suggested)},
                                               {"keys", toNode(limit.peaks().size())},
                                               {"keysAbove", toNode(effect.keysAbove)},
                                               {"refused", toNode(effect.refused)},
                                               {"above", toNode(effect.keys)}}));
        std::vector<std::vector<std::string>> above{{"Key", "Tenant", "Needs", "Refused", "Of"}};
        for (const LimitStudy::KeyResult &key : effect.keys)
            above.push_back({key.key, key.tenant, concat(key.peak), concat(key.refused), concat(key.events)});
        append(text, '\n', limit.policy().name, limit.tier().empty() ? "" : ", tier ", limit.tier(), ": ",
               suggested, " in place of ", limit.limit() == unlimited ? "unlimited" : concat(limit.limit()),
               ", with ", effect.keysAbove, " of ", limit.peaks().size(), " keys above it\n", tableOf(above));
    }
    return printAs(line,
                   Node::ofMap({{"requests", toNode(study->requests)},
                                {"skipped", toNode(study->skipped)},
                                {"share", toNode(*percent)},
                                {"limits", limits},
                                {"caveats", toNode(study->caveats)}}),
                   text + notesOf("What a replay cannot know", study->caveats));
}

} // namespace headgate
