// Tables as spreadsheets save and open them.
#pragma once

#include "core/base/result.h"

#include <string_view>
#include <vector>

namespace headgate {

struct CsvRow {
    int line = 1;
    std::vector<std::string> cells;

    [[nodiscard]] std::string at(std::size_t column) const
    {
        return column < cells.size() ? cells[column] : "";
    }
    [[nodiscard]] std::size_t filled() const;
    [[nodiscard]] Error mistake(std::string message) const { return {std::move(message), Position{line, 1}}; }
    /// The column that is headed by one of `words`, the first that any has, in the spellings that people use.
    /// Unless `isExact`, it may end in `s`, `id` or `name`.
    [[nodiscard]] std::optional<std::size_t> columnHeaded(std::initializer_list<std::string_view> words,
                                                          bool isExact = false) const;
};

/// RFC 4180 with any usual separator, less empty rows and those that start with `#`. Cells are trimmed.
Result<std::vector<CsvRow>> readCsv(std::string_view bytes);
/// Whether a spreadsheet has turned a long number into one like `1.23E+15`.
[[nodiscard]] bool isRoundedBySpreadsheet(const std::string &cell);

/// Text that a spreadsheet would run as a formula gets an apostrophe in front.
[[nodiscard]] std::string csvLine(const std::vector<std::string> &cells);

} // namespace headgate
