#include "core/config/policy/policy_file.h"

#include "core/base/text.h"

namespace headgate {

std::string labelOfRoute(const Node &route)
{
    const std::string methods = joined(route["methods"].texts(), ",");
    std::string label = concat(methods, methods.empty() ? "" : " ", route["path"].text);
    for (const Node &match : route["matches"].items()) {
        if (!match.find("in") || equalsIgnoringCase(match["in"].text, "path"))
            appendPrintable(label += " ~ ", match["regex"].text);
    }
    return label;
}

std::vector<RegexMatch> Route::regexes() const
{
    if (matches.empty() && std::ranges::none_of(path.segments, &PathPattern::Segment::hasWildcard))
        return {};
    std::vector<RegexMatch> all = matches;
    if (!path.segments.empty() || !path.coversBelow)
        all.push_back({{KeyPart::Source::Path}, path.regex()});
    return all;
}

const Policy *PolicyFile::policyNamed(std::string_view name) const
{
    const auto found = std::ranges::find(policies, name, &Policy::name);
    return found == policies.end() ? nullptr : &*found;
}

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
