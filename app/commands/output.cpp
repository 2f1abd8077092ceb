#include "app/commands/output.h"

#include "core/base/calendar.h"
#include "core/base/text.h"
#include "core/config/document/json.h"

namespace headgate {
namespace {

std::string refusalsOf(std::string heading, const std::vector<ReplayReport::Row> &rows,
                       std::string counted = "Refused")
{
    const bool namesPolicies = std::any_of(rows.begin(), rows.end(), [](const auto &row) {
        return !row.policy.empty() && row.policy != row.name;
    });
    std::vector<std::vector<std::string>> table{
        {std::move(heading), std::move(counted), namesPolicies ? "Policy" : ""}};
    for (const ReplayReport::Row &row : rows)
        table.push_back({row.name.empty() ? "(blocked, or no valid token)" : row.name, concat(row.count),
                         namesPolicies ? row.policy : ""});
    return tableOf(table);
}

} // namespace

void addFormatOption(CommandLine &line)
{
    line.addFormatOption("format", "table (the default) or json.", {"table", "json"});
}

ExitCode printAs(const CommandLine &line, const Node &json, std::string_view table)
{
    printOut(line.value("format") == "json" ? writeJson(json) : std::string(table));
    return ExitSuccess;
}

std::string tableOf(const std::vector<std::vector<std::string>> &rows)
{
    const auto widthOf = [](const std::string &cell) {
        return cell.size() - std::count_if(cell.begin(), cell.end(), isContinuationByte);
    };
    std::vector<std::size_t> widths(rows.front().size());
    for (const auto &row : rows) {
        for (std::size_t i = 0; i < row.size(); ++i)
            widths[i] = std::max(widths[i], widthOf(row[i]));
    }
    std::string out = "\n";
    for (const auto &row : rows) {
        for (std::size_t i = 0; i < row.size(); ++i)
            append(out, row[i], std::string(widths[i] - widthOf(row[i]) + 2, ' '));
        out.erase(out.find_last_not_of(' ') + 1) += '\n';
    }
    return rows.size() > 1 ? out : "";
}

std::string notesOf(std::string_view heading, const std::vector<std::string> &notes)
{
    return notes.empty() ? "" : concat('\n', heading, ":\n- ", joined(notes, "\n- "), '\n');
}

std::string warningsOf(const std::vector<std::string> &warnings)
{
    return warnings.empty() ? "" : concat("Warning: ", joined(warnings, "\n\nWarning: "), "\n\n");
}

std::string tableOf(const ReplayReport &report)
{
    std::string out =
        concat(warningsOf(report.warnings), report.requests, " requests: ", report.allowed, " allowed, ",
               report.rejected, " rejected; ", report.skipped, " unreadable\n",
               refusalsOf("Policy", report.policies), refusalsOf("Key", report.keys),
               refusalsOf("Tenant", report.tenants), refusalsOf("Key", report.shadowHits, "Shadow hits"));
    if (const auto &difference = report.difference)
        append(out, "\nThe difference: ", difference->newlyRejected, " newly rejected, ",
               difference->newlyAllowed, " newly allowed; ", difference->newlyRefusedClients, " of ",
               difference->clients, " clients newly refused\n",
               refusalsOf("Who", difference->losers, "Newly rejected"),
               refusalsOf("Who", difference->winners, "Newly allowed"));
    return out + notesOf("Unreadable", report.skippedLines) +
           notesOf("What a replay cannot know", report.caveats);
}

std::string tableOf(const Explanation &explanation)
{
    const auto orNone = [](const std::string &text) { return text.empty() ? "none" : text; };
    std::vector<std::vector<std::string>> limits{
        {"Policy", "Key", "Cost", "Used", "Limit", "Window", "Verdict"}};
    for (const Explanation::Limit &limit : explanation.limits)
        limits.push_back({limit.policy, limit.key, concat(limit.cost), concat(limit.used),
                          limit.limit ? concat(*limit.limit) : "none",
                          limit.window == lengthOf(Period::Month) ? "month"
                          : limit.window > 0s                     ? formatDuration(limit.window)
                                                                  : "",
                          limit.allows     ? "allows"
                          : limit.isShadow ? "would refuse"
                                           : "refuses"});
    std::string out = tableOf({{"Route", orNone(explanation.route)},
                               {"Address", explanation.address + (explanation.isExempt ? " (exempt)" : "")},
                               {"Token", explanation.token},
                               {"Tenant", orNone(explanation.tenant)},
                               {"Tier", orNone(explanation.tier)}})
                          .substr(1) +
                      tableOf(limits);
    if (!explanation.upstream.empty())
        return concat(out, "\nAllowed, and forwarded to the upstream ", explanation.upstream, ".\n");
    append(out,
           explanation.isAllowed  ? "\nAllowed"
           : explanation.isQueued ? "\nQueued, and refused if no slot comes free: "
                                  : "\nRefused: ",
           explanation.reason, ". ");
    return explanation.code == 0
               ? out + "The connection is dropped.\n"
               : concat(out, "The client gets ", explanation.code, ": ", trimmed(explanation.answer), '\n');
}

} // namespace headgate
