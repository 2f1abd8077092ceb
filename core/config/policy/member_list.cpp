#include "core/config/policy/member_list.h"

#include "core/base/encoding.h"
#include "core/base/text.h"
#include "core/config/document/rejection.h"

#include <QRegularExpression>

#include <map>

namespace headgate {
namespace {

struct Row {
    int line = 1;
    std::vector<std::string> cells;

    [[nodiscard]] std::string at(std::size_t column) const
    {
        return column < cells.size() ? cells[column] : "";
    }
    [[nodiscard]] std::size_t filled() const
    {
        return cells.size() - std::count(cells.begin(), cells.end(), "");
    }
    [[nodiscard]] Error mistake(std::string message) const { return {std::move(message), Position{line, 1}}; }
};

struct Columns {
    std::size_t firstRow = 0;
    std::size_t tenant = 0;
    std::optional<std::size_t> tier;
};

/// Without the spaces around it, or the `="…"` with which exports protect leading zeros.
std::string cleaned(const std::string &cell)
{
    QString text = QString::fromStdString(cell).remove(QChar(0x200b)).trimmed();
    if (text.size() > 2 && text.startsWith("=\"") && text.endsWith('"'))
        text = text.mid(2).chopped(1);
    return text.toStdString();
}

/// RFC 4180, less empty rows and those that start with `#`.
Result<std::vector<Row>> rowsOf(const std::string &text, char separator)
{
    std::vector<Row> rows;
    Row row;
    std::string cell;
    bool isQuoted = false;
    int line = 1;
    for (std::size_t i = 0; i <= text.size(); ++i) {
        const char c = i < text.size() ? text[i] : '\n';
        line += c == '\n' ? 1 : 0;
        if (isQuoted && c == '"' && text[i + 1] == '"') {
            cell += text[i++];
        } else if (c == '"' && (isQuoted || trimmed(cell).empty())) {
            isQuoted = !isQuoted;
        } else if (isQuoted || (c != separator && c != '\n')) {
            cell += c;
        } else {
            row.cells.push_back(cleaned(std::exchange(cell, {})));
            if (c != '\n')
                continue;
            if (row.filled() > 0 && row.cells[0] != "#" && !row.cells[0].starts_with("# "))
                rows.push_back(row);
            row = {line};
        }
    }
    if (isQuoted)
        return row.mistake("a quotation mark in this row is never closed");
    return rows;
}

/// The separator that splits the most lines.
char separatorOf(std::string_view text)
{
    const auto linesWith = [text](char separator) {
        int count = 0;
        for (std::string_view rest = text; !rest.empty();)
            count += contains(takeUntil(rest, '\n'), separator) ? 1 : 0;
        return count;
    };
    return std::max({'\t', ';', ',', '|'}, [&](char a, char b) { return linesWith(a) < linesWith(b); });
}

std::optional<std::size_t> columnHeaded(const Row &row, std::initializer_list<std::string_view> words)
{
    for (const std::string_view word : words) {
        for (std::size_t i = 0; i < row.cells.size(); ++i) {
            std::string letters = lowerCased(row.cells[i]);
            std::erase_if(letters, [](char c) { return contains(std::string_view(" _-*:#\n"), c); });
            for (const char *ending : {"", "s", "id", "name"}) {
                if (letters == concat(word, ending))
                    return i;
            }
        }
    }
    return std::nullopt;
}

const std::string *tierNamed(std::string_view name, const std::vector<std::string> &tiers)
{
    auto found = std::find(tiers.begin(), tiers.end(), name);
    if (found == tiers.end())
        found = std::find_if(tiers.begin(), tiers.end(),
                             [name](const std::string &tier) { return equalsIgnoringCase(tier, name); });
    return found == tiers.end() ? nullptr : &*found;
}

Result<Columns> columnsOf(const std::vector<Row> &rows, const std::vector<std::string> &tiers)
{
    const auto tenantsIn = [](const Row &row) {
        return columnHeaded(row, {"tenant", "member", "customer", "account", "id", "name"});
    };
    for (std::size_t i = 0; i < rows.size(); ++i) {
        const auto tenant = tenantsIn(rows[i]);
        if (const auto tier = columnHeaded(rows[i], {"tier", "plan"}); tenant && tier)
            return Columns{i + 1, *tenant, tier};
    }
    const Row &widest = *std::max_element(rows.begin(), rows.end(),
                                          [](const Row &a, const Row &b) { return a.filled() < b.filled(); });
    std::vector<std::size_t> used;
    for (std::size_t i = 0; i < widest.cells.size(); ++i) {
        if (!widest.cells[i].empty())
            used.push_back(i);
    }
    if (used.size() == 1) {
        if (columnHeaded(rows[0], {"tier", "plan"}))
            return rows[0].mistake("the file has a column of tiers, but none of tenants");
        const auto heading = std::find_if(rows.begin(), rows.end(), [](const Row &row) {
            return columnHeaded(row, {"tenant", "member"}).has_value();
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
    static const QRegularExpression rounded(R"(^\d([.,]\d+)?E\+\d+$)");
    const Result<std::string> text = decodeText(bytes);
    if (!text)
        return text.error();
    Result<std::vector<Row>> rows = rowsOf(*text, separatorOf(*text));
    if (!rows)
        return rows.error();
    if (startsWithIgnoringCase(*text, "sep="))
        rows->erase(rows->begin());
    const Error empty{"the file lists no tenant"};
    if (rows->empty())
        return empty;
    const Result<Columns> columns = columnsOf(*rows, tiers);
    if (!columns)
        return columns.error();

    std::vector<Membership> members;
    std::map<std::string, std::string> tierOf;
    for (const Row &row : std::span(*rows).subspan(columns->firstRow)) {
        if (columns->firstRow > 0 && row.cells == (*rows)[columns->firstRow - 1].cells)
            continue;
        const std::string tenant = row.at(columns->tenant);
        const std::string written = columns->tier ? row.at(*columns->tier) : chosenTier;
        const std::string *tier = tierNamed(written, tiers);
        if (tenant.empty())
            return row.mistake("this row names no tenant");
        if (rounded.match(QString::fromStdString(tenant)).hasMatch())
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
