#include "core/config/policy/policy_file.h"

namespace headgate {

bool PolicyFile::ranksBelow(std::size_t low, std::size_t high) const
{
    const auto &[lowFrom, highFrom] = std::tie(tiers[low].from, tiers[high].from);
    if (low == high || anonymousTier == high)
        return false;
    if (anonymousTier == low)
        return true;
    if (lowFrom && highFrom)
        return *lowFrom < *highFrom;
    if (defaultTier == low || defaultTier == high)
        return defaultTier == low;
    return !lowFrom && !highFrom && (defaultTier == tiers.size() - 1 ? high < low : low < high);
}

} // namespace headgate
