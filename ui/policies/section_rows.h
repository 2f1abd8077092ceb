// The sections of a policy file that are lists of entries, and what their tables say about each entry.
#pragma once

#include "core/config/policy/policy_file.h"
#include "ui/policies/rows_model.h"

namespace headgate {

enum class Section { Policies, Routes, Tiers, Responses };

/// The section's field in the document.
[[nodiscard]] std::string fieldOf(Section section);
/// The path of an entry, as in `Error::field`.
[[nodiscard]] QString pathOfEntry(Section section, const Node &document, std::size_t index);
/// Whether `field` is `path`, or lies within it.
[[nodiscard]] bool isWithin(const std::string &field, const QString &path);

/// In the table of tiers, each column from this one on is a policy.
inline constexpr int firstLimitColumn = 2;

/// The tip of a row's first cell is a remark on the entry, or empty.
[[nodiscard]] Rows rowsOf(Section section, const Node &document, const Result<PolicyFile> &reading);

} // namespace headgate
