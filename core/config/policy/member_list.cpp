#include "core/config/policy/member_list.h"

#include "core/base/csv.h"
#include "core/base/text.h"
#include "core/config/document/rejection.h"

#include <map>

namespace headgate {
namespace {

struct Columns {
    std::size_t firstRow = 0;
    std::size_t tenant = 0;
    std::optional<std::size_t> tier;
};

const std::string *tierNamed(std::string_view name, const std::vector<std::string> &tiers)
{
    auto found = std::find(tiers.begin(), tiers.end(), name);
    if (found == tiers.end())
        found = std::find_if(tiers.begin(), tiers.end(),
                             [name](const std::string &tier) { return equalsIgnoringCase(tier, name); });
    return found == tiers.end() ? nullptr : &*found;
}

Result<Columns> columnsOf(const std::vector<CsvRow> &rows, const std::vector<std::string> &tiers)
{
    const auto tenantsIn = [](const CsvRow &row) {
        return row.columnHeaded({"tenant", "member", "customer", "account", "id", "name"});
    };
    for (std::size_t i = 0; i < rows.size(); ++i) {
        const auto tenant = tenantsIn(rows[i]);
        if (const auto tier = rows[i].columnHeaded({"tier", "plan"}); tenant && tier)
            return Columns{i + 1, *tenant, tier};
    }
    const CsvRow &widest = *std::max_element(
        rows.begin(), rows.end(), [](const CsvRow &a, const CsvRow &b) { return a.filled() < b.filled(); });
    std::vector<std::size_t> used;
    for (std::size_t i = 0; i < widest.cells.size(); ++i) {
        if (!widest.cells[i].empty())
            used.push_back(i);
    }
    if (used.size() == 1) {
        if (rows[0].columnHeaded({"tier", "plan"}))
            return rows[0].mistake("the file has a column of tiers, but none of tenants");
        const auto heading = std::find_if(rows.begin(), rows.end(), [](const CsvRow &row) {
            return row.columnHeaded({"tenant", "member"}).has_value();
        });
        if (heading != rows.end())
            return Columns{static_cast<std::size_t>(heading - rows.begin()) + 1, used[0]};
        return Columns{tenantsIn(rows[0]) ? 1U : 0U, used[0]};
    }
    if (used.size() == 2 && tierNamed(widest.at(used[1]), tiers))
        return Columns{0, used[0], used[1]};
    if (used.size() == 2 && tierNamed(widest.at(used[0]), tiers))
        return Columns{0, used[1], used[0]};
    return widest.mistake(R"(it is not clear which column is which. Head them "tenant" and "tier".)");
}

} // namespace

Result<std::vector<Membership>> readMemberList(std::string_view bytes, const std::vector<std::string> &tiers,
                                               const std::string &chosenTier)
{
    const Result<std::vector<CsvRow>> rows = readCsv(bytes);
    if (!rows)
        return rows.error();
    const Error empty{"the file lists no tenant"};
    if (rows->empty())
        return empty;
    const Result<Columns> columns = columnsOf(*rows, tiers);
    if (!columns)
        return columns.error();

    std::vector<Membership> members;
    std::map<std::string, std::string> tierOf;
    for (const CsvRow &row : std::span(*rows).subspan(columns->firstRow)) {
        if (columns->firstRow > 0 && row.cells == (*rows)[columns->firstRow - 1].cells)
            continue;
        const std::string tenant = row.at(columns->tenant);
        const std::string written = columns->tier ? row.at(*columns->tier) : chosenTier;
        const std::string *tier = tierNamed(written, tiers);
        if (tenant.empty())
            return row.mistake("this row names no tenant");
        if (isRoundedBySpreadsheet(tenant))
            return row.mistake(concat("the spreadsheet has rounded the tenant ", inQuotes(tenant),
                                      ". Format that column as text, and save it again."));
        if (written.empty())
            return row.mistake(concat(inQuotes(tenant), " has no tier"));
        if (!tier)
            return row.mistake(concat("there is no tier ", inQuotes(written), didYouMean(written, tiers)));
        const auto [first, isNew] = tierOf.emplace(tenant, *tier);
        if (first->second != *tier)
            return row.mistake(
                concat(inQuotes(tenant), " is already listed under ", inQuotes(first->second)));
        if (isNew)
            members.push_back({tenant, *tier});
    }
    if (members.empty())
        return empty;
    return members;
}

} // namespace headgate
