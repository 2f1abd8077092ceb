#include "core/base/duration.h"

#include "core/base/text.h"

#include <array>
#include <cmath>

namespace headgate {
namespace {

struct Unit {
    Duration length;
    std::string_view symbol;
    std::string_view abbreviation;
    std::string_view word;
};

constexpr std::array<Unit, 5> units{{
    {24h, "d", "dy", "day"},
    {1h, "h", "hr", "hour"},
    {1min, "m", "min", "minute"},
    {1s, "s", "sec", "second"},
    {1ms, "ms", "msec", "millisecond"},
}};

std::optional<Duration> unitNamed(std::string_view name)
{
    if (name == "M") // A month to some and a minute to others.
        return std::nullopt;
    if (name.size() > 2 && toLower(name.back()) == 's')
        name.remove_suffix(1);
    for (const Unit &unit : units) {
        for (const std::string_view spelling : {unit.symbol, unit.abbreviation, unit.word}) {
            if (equalsIgnoringCase(name, spelling))
                return unit.length;
        }
    }
    return std::nullopt;
}

template <typename Predicate>
std::string_view takeWhile(std::string_view &text, Predicate belongs)
{
    const auto taken = text.substr(0, std::find_if_not(text.begin(), text.end(), belongs) - text.begin());
    text = trimmed(text.substr(taken.size()));
    return taken;
}

} // namespace

std::optional<Duration> parseDuration(std::string_view text)
{
    text = trimmed(text);
    double total = 0;
    bool first = true;
    do {
        const auto amount = parseNumber(takeWhile(text, [](char c) { return isDigit(c) || c == '.'; }));
        const std::string_view name = takeWhile(text, isLetter);
        const std::optional<Duration> unit = first && name.empty() && text.empty() ? 1s : unitNamed(name);
        if (!amount || !unit)
            return std::nullopt;
        total += *amount * static_cast<double>(unit->count());
        first = false;
    } while (!text.empty());
    if (total > static_cast<double>(longestDuration.count()))
        return std::nullopt;
    return Duration(std::llround(total));
}

std::string formatDuration(Duration duration)
{
    if (duration == 0s)
        return "0s";
    for (const Unit &unit : units) {
        if (duration % unit.length == 0s)
            return concat(duration / unit.length, unit.symbol);
    }
    return concat(formatNumber(static_cast<double>(duration.count()) / 1000), "ms");
}

} // namespace headgate
