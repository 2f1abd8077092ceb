// Which entry of a list or a map has become which, between two versions of it.
#pragma once

#include "core/config/document/node.h"

namespace headgate {

/// For each entry of one version, where it stands in another.
using Pairing = std::vector<std::optional<std::size_t>>;

/// Members pair by name. Items pair if they are equal or, failing that, if they are records that are alike.
[[nodiscard]] Pairing pairingOf(std::span<const Node> from, std::span<const Node> to, bool byName);
/// For each entry of `to`, where it stood in `from`. Beyond what `pairingOf` finds, it pairs what changed
/// where it stands: any item, or a record with a new name.
[[nodiscard]] Pairing originsOf(std::span<const Node> from, std::span<const Node> to, bool byName);

[[nodiscard]] Pairing inverseOf(const Pairing &pairing, std::size_t size);
/// The entries of a longest run that kept its order. All others are said to have moved.
[[nodiscard]] std::vector<bool> unmovedOf(const Pairing &pairing);

} // namespace headgate
