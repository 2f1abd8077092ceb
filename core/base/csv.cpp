#include "core/base/csv.h"

#include "core/base/encoding.h"
#include "core/base/text.h"

#include <QRegularExpression>

#include <algorithm>
#include <utility>

namespace headgate {
namespace {

/// Without the spaces around it, or the `="…"` with which exports protect leading zeros.
std::string cleaned(const std::string &cell)
{
    QString text = QString::fromStdString(cell).remove(QChar(0x200b)).trimmed();
    if (text.size() > 2 && text.startsWith("=\"") && text.endsWith('"'))
        text = text.mid(2).chopped(1);
    return text.toStdString();
}

Result<std::vector<CsvRow>> rowsOf(const std::string &text, char separator)
{
    std::vector<CsvRow> rows;
    CsvRow row;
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

} // namespace

std::size_t CsvRow::filled() const
{
    return cells.size() - std::count(cells.begin(), cells.end(), "");
}

std::optional<std::size_t> CsvRow::columnHeaded(std::initializer_list<std::string_view> words,
                                                bool isExact) const
{
    for (const std::string_view word : words) {
        for (std::size_t i = 0; i < cells.size(); ++i) {
            std::string letters = lowerCased(cells[i]);
            std::erase_if(letters, [](char c) { return contains(std::string_view(" _-*:#\n"), c); });
            for (const char *ending : {"", "s", "id", "name"}) {
                if (letters == concat(word, isExact ? "" : ending))
                    return i;
            }
        }
    }
    return std::nullopt;
}

Result<std::vector<CsvRow>> readCsv(std::string_view bytes)
{
    const Result<std::string> text = decodeText(bytes);
    if (!text)
        return text.error();
    Result<std::vector<CsvRow>> rows = rowsOf(*text, separatorOf(*text));
    if (rows && startsWithIgnoringCase(*text, "sep="))
        rows->erase(rows->begin());
    return rows;
}

bool isRoundedBySpreadsheet(const std::string &cell)
{
    static const QRegularExpression rounded(R"(^\d([.,]\d+)?E\+\d+$)");
    return rounded.match(QString::fromStdString(cell)).hasMatch();
}

std::string csvLine(const std::vector<std::string> &cells)
{
    std::string line;
    for (const std::string &cell : cells) {
        append(line, line.empty() ? "\"" : ",\"", trimmed(cell).find_first_of("=+-@") == 0 ? "'" : "");
        for (const char c : cell)
            line.append(c == '"' ? 2 : 1, c);
        line += '"';
    }
    return line + "\r\n";
}

} // namespace headgate
