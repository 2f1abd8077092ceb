// The key of a counter, in a table.
#pragma once

#include "core/config/policy/policy_file.h"
#include "ui/widgets/cell_table.h"

namespace headgate {

/// A link to its client if the key is a tenant or an address, and else its text.
[[nodiscard]] TableCell keyCell(const std::string &policyName, const std::string &key,
                                const PolicyFile &file);

} // namespace headgate
