// Who is in which tier, from CSV as spreadsheets save it.
#pragma once

#include "core/base/result.h"

#include <string_view>
#include <vector>

namespace headgate {

struct Membership {
    std::string tenant;
    std::string tier;
};

/// Reads a column of tenants and a column of `tiers`, found by their headings or, in a file with just those
/// two, by their contents. A file without tiers is a list for `chosenTier`.
Result<std::vector<Membership>> readMemberList(std::string_view bytes, const std::vector<std::string> &tiers,
                                               const std::string &chosenTier);

} // namespace headgate
