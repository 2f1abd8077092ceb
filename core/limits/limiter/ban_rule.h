// When refusals turn into a ban, and for how long.
#pragma once

#include "core/base/duration.h"
#include "core/base/usage.h"

#include <algorithm>
#include <cmath>

namespace headgate {

struct BanRule {
    static constexpr Duration usualLongest = 30 * 24h;

    Count after = 1; ///< Refusals.
    Duration within{};
    Duration length{}; ///< Of a key's first ban.
    double growth = 1;
    Duration longest{};
    Duration memory{}; ///< How long after its end a ban still makes the next one longer.

    /// The first has the number 1.
    [[nodiscard]] Duration lengthOf(Count number) const
    {
        const double grown = static_cast<double>(length.count()) * std::pow(growth, number - 1);
        return Duration(static_cast<std::int64_t>(std::min(grown, static_cast<double>(longest.count()))));
    }
};

} // namespace headgate
