// What commands find, as tables for people or as JSON for programs.
#pragma once

#include "app/command_line.h"
#include "core/manage/control/tuning_values.h"

namespace headgate {

void addFormatOption(CommandLine &line);
/// Prints whichever of the two the command line asks for.
ExitCode printAs(const CommandLine &line, const Node &json, std::string_view table);

/// Columns that line up, under the first row. Nothing if there is no other.
[[nodiscard]] std::string tableOf(const std::vector<std::vector<std::string>> &rows);
[[nodiscard]] std::string notesOf(std::string_view heading, const std::vector<std::string> &notes);
/// A paragraph for each, to stand before a report.
[[nodiscard]] std::string warningsOf(const std::vector<std::string> &warnings);
[[nodiscard]] std::string tableOf(const ReplayReport &report);
[[nodiscard]] std::string tableOf(const Explanation &explanation);

} // namespace headgate
