#include "core/base/time_zone.h"

#include "core/base/clock.h"
#include "core/base/text.h"

#include <QDateTime>
#include <QTimeZone>

#include <algorithm>
#include <map>
#include <mutex>

namespace headgate {
namespace {

using namespace std::chrono;

std::vector<TimeZone::Stretch> stretchesOf(const QTimeZone &zone)
{
    const QDateTime first = QDate(2000, 1, 1).startOfDay(QTimeZone::utc());
    std::vector<TimeZone::Stretch> all{
        {WallTime::min(), WallTime::max(), seconds(zone.offsetFromUtc(first))}};
    // Asked at the very moment of the last change that a zone's file lists, Qt does not go on to its rule.
    for (QTimeZone::OffsetData change = zone.nextTransition(first);
         change.atUtc.isValid() && change.atUtc < first.addYears(100);
         change = zone.nextTransition(change.atUtc.addSecs(1))) {
        all.back().to = WallTime(seconds(change.atUtc.toSecsSinceEpoch()));
        all.push_back({all.back().to, WallTime::max(), seconds(change.offsetFromUtc)});
    }
    return all;
}

} // namespace

std::string formatDate(Date date)
{
    return formatIsoTime(date).substr(0, 10);
}

std::optional<Date> parseDate(std::string_view text)
{
    const std::optional<WallTime> time = parseIsoTime(concat(text, "T00:00:00Z"));
    return time ? std::optional(floor<days>(*time)) : std::nullopt;
}

TimeZone::TimeZone()
{
    static const auto utc =
        std::make_shared<const Rules>(Rules{"UTC", {{WallTime::min(), WallTime::max(), 0s}}});
    m_rules = utc;
}

const std::vector<std::string> &TimeZone::names()
{
    static const std::vector<std::string> all = [] {
        const QList<QByteArray> ids = QTimeZone::availableTimeZoneIds();
        std::vector<std::string> listed(ids.size());
        std::transform(ids.begin(), ids.end(), listed.begin(), std::mem_fn(&QByteArray::toStdString));
        return listed;
    }();
    return all;
}

std::optional<TimeZone> TimeZone::named(std::string_view name)
{
    static std::mutex mutex;
    static std::map<std::string, TimeZone> known;
    const std::lock_guard lock(mutex);
    const auto listed = std::find_if(names().begin(), names().end(), [name](const std::string &each) {
        return equalsIgnoringCase(each, name);
    });
    const std::string id = listed == names().end() ? std::string(name) : *listed;
    if (const auto found = known.find(id); found != known.end())
        return found->second;
    // Qt does not list older names, such as US/Eastern. It also takes POSIX rules, in which GMT+2 is two
    // hours behind.
    if (listed == names().end() && (!contains(id, '/') || id.find_first_of(".,") != std::string::npos))
        return std::nullopt;
    const QTimeZone zone(QByteArray::fromStdString(id));
    if (!zone.isValid())
        return std::nullopt;
    TimeZone &made = known[id];
    made.m_rules = std::make_shared<const Rules>(Rules{id, stretchesOf(zone)});
    return made;
}

TimeZone::Stretch TimeZone::stretchAt(WallTime time) const
{
    const std::vector<Stretch> &all = m_rules->stretches;
    return *std::partition_point(all.begin(), all.end() - 1,
                                 [time](const Stretch &each) { return each.to <= time; });
}

WallTime TimeZone::startOf(Date date) const
{
    for (Stretch stretch = stretchAt(date - 24h);; stretch = stretchAt(stretch.to)) {
        if (const WallTime start = std::max(date - stretch.offset, stretch.from); start < stretch.to)
            return start;
    }
}

Date TimeZone::dateOf(WallTime time) const
{
    // Where the clocks go back across midnight, the day that has begun goes on.
    const Date shown = floor<days>(time + stretchAt(time).offset);
    return time >= startOf(shown + days(1)) ? shown + days(1) : shown;
}

} // namespace headgate
