// The commands that work on past traffic.
#include "core/observe/tuning/replay.h"

#include "app/commands/commands.h"
#include "app/commands/output.h"
#include "app/launch.h"
#include "core/config/document/record.h"
#include "core/config/policy/policy_reader.h"
#include "core/observe/tuning/impact.h"
#include "core/observe/tuning/limit_study.h"

namespace headgate {
namespace {

struct Input {
    PastTraffic traffic;
    PolicyFile policy;
    std::size_t maxRows;
};

std::variant<Input, ExitCode> readInput(CommandLine &line, const QStringList &arguments)
{
    line.addRepeatableArgument(
        "LOG", "Access logs in any order, gzipped or not, or one recording. - is standard input.");
    line.addOption("log-format", "The layout of the lines, as nginx's log_format. By default it is detected.",
                   "FORMAT");
    addGatewayOptions(line, {"policy", "preset", "trusted-proxy"});
    line.addOption("top", "How many keys and tenants to list. The default is 20.", "N");
    addFormatOption(line);
    if (const auto exit = line.parse(arguments))
        return *exit;
    const std::optional<std::int64_t> top = line.has("top") ? parseInteger(line.value("top")) : 20;
    if (!top || *top < 0)
        return line.misuse("--top takes a whole number");
    if (const Status format =
            line.has("log-format") ? AccessLog::checkLogFormat(line.value("log-format")) : success;
        !format)
        return line.misuse(format.error().message);
    auto read = readLaunchWithPolicy(line);
    if (const ExitCode *exit = std::get_if<ExitCode>(&read))
        return *exit;
    auto &launch = std::get<Launch>(read);
    return Input{{.paths = line.arguments(),
                  .trustedProxies = launch.settings.trustedProxies,
                  .logFormat = line.value("log-format")},
                 *std::move(launch.policy),
                 static_cast<std::size_t>(*top)};
}

std::optional<double> parsePercent(const std::string &written)
{
    return parseNumber(std::string_view(written).substr(0, written.find('%')));
}

Status holdToShare(const ReplayReport &report, double maxPercent)
{
    if (!report.difference)
        return Error{"the traffic has no request, so it cannot show who would be refused"};
    const std::uint64_t refused = report.difference->newlyRefusedClients;
    const std::uint64_t all = report.difference->clients;
    if (100.0 * refused <= maxPercent * all)
        return success;
    return Error{concat(refused, " of ", all, " clients would be newly refused, which is more than ",
                        formatNumber(maxPercent), '%')};
}

/// It also adds a table to `text`.
Node suggestionFor(const LimitStudy &study, const Workload &workload, double share, std::size_t maxRows,
                   std::string &text)
{
    const PolicyFile &file = workload.snapshot->file();
    const std::string &policy = file.policies[study.policy()].name;
    const std::optional<std::size_t> tierIndex = study.tier();
    const std::string tier = tierIndex ? file.tiers[*tierIndex].name : "";
    const Count limit = quotaOf({study.policy(), tierIndex}, file).limit;
    const Count suggested = study.suggestion(share);
    const Impact impact = impactAlone(workload, study.keys(), suggested);

    std::size_t keysAbove = 0;
    Node above = Node::ofList();
    std::vector<std::vector<std::string>> rows{{"Key", "Tenant", "Needs", "Refused", "Of"}};
    std::vector<std::uint32_t> ranked = study.keys();
    std::sort(ranked.begin(), ranked.end(), [&keys = workload.keys](std::uint32_t a, std::uint32_t b) {
        return std::tie(keys[b].peak, keys[a].key) < std::tie(keys[a].peak, keys[b].key);
    });
    for (const std::uint32_t number : ranked) {
        const Workload::Key &key = workload.keys[number];
        if (key.peak <= suggested || keysAbove++ >= maxRows)
            continue;
        above.children.push_back(Node::ofMap({{"key", toNode(key.key)},
                                              {"tenant", toNode(key.tenant)},
                                              {"peak", toNode(key.peak)},
                                              {"events", toNode(key.events)},
                                              {"refused", toNode(impact.refused[number])}}));
        rows.push_back(
            {key.key, key.tenant, concat(key.peak), concat(impact.refused[number]), concat(key.events)});
    }
    append(text, '\n', policy, tier.empty() ? "" : ", tier ", tier, ": ", suggested, " in place of ",
           limit == unlimited ? "unlimited" : concat(limit), ", with ", keysAbove, " of ",
           study.keys().size(), " keys above it\n", tableOf(rows));
    return Node::ofMap({{"policy", toNode(policy)},
                        {"tier", toNode(tier)},
                        {"limit", toNode(limit)},
                        {"suggested", toNode(suggested)},
                        {"keys", toNode(study.keys().size())},
                        {"keysAbove", toNode(keysAbove)},
                        {"refused", toNode(impact.total)},
                        {"above", above}});
}

std::vector<std::string> caveatsOfSuggestions(const Workload &workload)
{
    std::uint64_t leftOut = 0;
    for (const Workload::Key &key : workload.keys)
        leftOut += workload.grades[key.grade].ownLimit ? key.events : 0;
    std::vector<std::string> caveats = workload.notes.caveats;
    caveats.emplace_back("Each limit is judged alone, as if no other refused anything.");
    for (const Policy &policy : workload.snapshot->file().policies) {
        if (policy.billing && workload.to - workload.from < policy.quota.window * 9 / 10)
            caveats.push_back(concat("The traffic is shorter than one period of ", inQuotes(policy.name),
                                     ", so its keys may need far more."));
    }
    if (leftOut > 0)
        caveats.push_back(
            concat(leftOut, " charges are left out, because an override or a claim sets their limit."));
    return caveats;
}

} // namespace

ExitCode runReplay(const QStringList &arguments)
{
    CommandLine line("headgatectl replay", "Says what a policy would have done to past traffic.");
    line.addOption("against", "Another policy file, to show the difference from.", "FILE");
    line.addOption(
        "max-newly-refused",
        "With --against: exit 1 if more than this share of the clients would meet a refusal that is new.",
        "PERCENT");
    const auto read = readInput(line, arguments);
    if (const ExitCode *exit = std::get_if<ExitCode>(&read))
        return *exit;
    const auto &input = std::get<Input>(read);
    const std::optional<double> maxPercent =
        parsePercent(line.has("max-newly-refused") ? line.value("max-newly-refused") : "100");
    if (!maxPercent || *maxPercent < 0 || *maxPercent > 100)
        return line.misuse("--max-newly-refused takes a percentage from 0 to 100, such as 0.5");
    if (line.has("max-newly-refused") && !line.has("against"))
        return line.misuse("--max-newly-refused needs --against FILE, the policy to compare with");
    const Result<PolicyFile> baseline =
        line.has("against") ? loadPolicy(line.value("against")) : PolicyFile();
    const Result<ReplayReport> report =
        baseline
            ? replay(input.traffic, input.policy, line.has("against") ? &*baseline : nullptr, input.maxRows)
            : baseline.error();
    if (!report)
        return failWith(report.error());
    const ExitCode printed = printAs(line, toNode(*report), tableOf(*report));
    if (const Status held = line.has("max-newly-refused") ? holdToShare(*report, *maxPercent) : success;
        !held)
        return failWith(held.error());
    return printed;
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
    const std::optional<double> percent = parsePercent(line.has("share") ? line.value("share") : "99");
    if (!percent || *percent <= 1 || *percent > 100)
        return line.misuse("--share takes a percentage above 1, such as 99 or 99.9");
    const Result<Workload> workload = workloadOf(input.traffic, std::make_shared<Snapshot>(input.policy));
    if (!workload)
        return failWith(workload.error());

    Node limits = Node::ofList();
    std::string text = concat(warningsOf(workload->notes.warnings), workload->events, " requests; ",
                              workload->notes.skipped, " unreadable\n");
    for (const LimitStudy &study : LimitStudy::allOf(*workload, input.policy))
        limits.children.push_back(suggestionFor(study, *workload, *percent / 100, input.maxRows, text));
    const std::vector<std::string> caveats = caveatsOfSuggestions(*workload);
    return printAs(line,
                   Node::ofMap({{"warnings", toNode(workload->notes.warnings)},
                                {"requests", toNode(workload->events)},
                                {"skipped", toNode(workload->notes.skipped)},
                                {"share", toNode(*percent)},
                                {"limits", limits},
                                {"caveats", toNode(caveats)}}),
                   text + notesOf("What a replay cannot know", caveats));
}

} // namespace headgate
