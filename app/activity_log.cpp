#include "app/activity_log.h"

#include "app/log.h"
#include "core/base/text.h"

namespace headgate {

namespace {

void logQuotas(const Activity &activity)
{
    for (const Event &event : activity.events) {
        if (event.kind == Event::Kind::Quota)
            logLine(LogLevel::Notice,
                    concat(event.key, " has reached ", event.cause, " of ", inQuotes(event.policy)),
                    {{"policy", Node::ofText(event.policy)},
                     {"key", Node::ofText(event.key)},
                     {"used", Node::ofInteger(event.used)},
                     {"limit", Node::ofInteger(event.limit)}});
    }
}

} // namespace

void ActivityLog::add(const Activity &activity)
{
    logFaults(activity);
    logAddresses(activity);
    logQuotas(activity);
}

/// A dead upstream or store touches every request, so it gets one line in a while and not one for each.
void ActivityLog::logFaults(const Activity &activity)
{
    m_unloggedFaults += activity.counts.upstreamFaults + activity.counts.storeFaults;
    const auto fault = std::ranges::find_if(
        activity.events, [](const Event &event) { return event.isFault() && !event.client.empty(); });
    if (fault == activity.events.end() || m_clock.now() < m_nextFaultLine)
        return;
    const auto faults = static_cast<std::int64_t>(std::exchange(m_unloggedFaults, 0));
    logLine(LogLevel::Error,
            concat(formatIsoTime(fault->time), ' ', fault->cause, " (faults since the last report: ", faults,
                   ')'),
            {{"cause", Node::ofText(fault->cause)}, {"faults", Node::ofInteger(faults)}});
    m_nextFaultLine = m_clock.now() + 10s;
}

void ActivityLog::logAddresses(const Activity &activity)
{
    const std::set<std::string> before = std::exchange(m_addressesOut, {});
    for (const AddressHealth &each : activity.addresses) {
        if (std::ranges::count(activity.addresses, each.upstream, &AddressHealth::upstream) == 1)
            continue; // Its failed requests say the same.
        const std::string who = concat("upstream ", each.upstream, ": ", each.address);
        const bool isOut = each.state == AddressHealth::State::Out;
        if (isOut)
            m_addressesOut.insert(who);
        if (isOut != before.contains(who))
            logLine(isOut ? LogLevel::Warning : LogLevel::Notice,
                    isOut ? concat(who, " is out: ", each.cause) : who + " is back",
                    {{"upstream", Node::ofText(each.upstream)}, {"address", Node::ofText(each.address)}});
    }
}

} // namespace headgate
