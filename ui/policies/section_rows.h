// The sections of a policy file that are lists of entries, and what their lists say about each entry.
#pragma once

#include "core/config/document/node.h"
#include "ui/widgets/cell_model.h"

namespace headgate {

class Workspace;

enum class Section { Policies, Routes, Tiers, Responses };

/// The section's field in the document.
[[nodiscard]] std::string fieldOf(Section section);
/// What names each in a path. After the document's own responses come the built-in ones that it leaves alone.
[[nodiscard]] std::vector<std::string> namesOfEntries(Section section, const Node &document);
/// As in `Error::field`.
[[nodiscard]] QString pathOfEntry(Section section, const Node &document, std::size_t index);
/// Whether `field` is `path`, or lies within it.
[[nodiscard]] bool isWithin(const std::string &field, const QString &path);
/// Whether `field` lies within that entry of `section`, or is a tier's limit for that policy.
[[nodiscard]] bool isAboutEntry(const std::string &field, Section section, const std::string &name);
/// For a field such as `tiers/free/limits/api`.
[[nodiscard]] std::optional<std::string> policyOfTierLimit(const std::string &field);

/// Of the draft. Each has a name, a chip and a bar, and its index as its id.
[[nodiscard]] std::vector<TableRow> rowsOf(Section section, Workspace &workspace);

} // namespace headgate
