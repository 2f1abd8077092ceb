#include "core/observe/alerts/flood_watch.h"

namespace headgate {
namespace {

constexpr int secondsToAlert = 3;
constexpr Duration calmToEnd = 10s;
constexpr int secondsToLearn = 60;
constexpr int secondsInAverage = 600;

} // namespace

void FloodWatch::add(std::span<const CallerActivity> callers, WallTime now)
{
    if (startOfStep(now, 1s) != m_second) {
        endSecond();
        m_second = startOfStep(now, 1s);
        std::erase_if(m_suspects, [this](const auto &item) {
            const Suspect &suspect = item.second;
            return std::chrono::abs(m_second - suspect.lastHeavy) >
                   (suspect.heavySeconds < secondsToAlert ? 1s : calmToEnd);
        });
    }
    for (const CallerActivity &caller : callers) {
        const auto suspect = m_suspects.find(caller.address);
        if (caller.isBlocked && suspect != m_suspects.end())
            m_suspects.erase(suspect);
        if (caller.isBlocked) {
            m_inSecond.erase(caller.address);
            continue;
        }
        if (suspect != m_suspects.end())
            suspect->second.episode.add(caller);
        if (m_inSecond.size() < maxInSecond || m_inSecond.contains(caller.address))
            m_inSecond[caller.address] += caller.counts;
    }
}

bool FloodWatch::isHeavy(const ClientCounts &counts) const
{
    if (overLimit(counts) >= 10 && 2 * overLimit(counts) >= counts.sent())
        return true;
    return m_secondsSeen >= secondsToLearn && counts.sent() >= 100 &&
           static_cast<double>(counts.sent()) >= 5 * m_usualRate;
}

void FloodWatch::endSecond()
{
    std::uint64_t total = 0;
    for (const auto &[address, counts] : m_inSecond) {
        total += counts.sent();
        if (!isHeavy(counts) || (m_suspects.size() >= maxSuspects && !m_suspects.contains(address)))
            continue;
        Suspect &suspect = m_suspects.try_emplace(address, Suspect{{m_second, counts}}).first->second;
        ++suspect.heavySeconds;
        suspect.lastHeavy = m_second;
        suspect.rate = counts.sent();
    }
    m_inSecond.clear();
    // What is usual is learned from the first traffic on, so its arrival is no flood.
    if (total == 0 && m_secondsSeen == 0)
        return;
    m_secondsSeen = std::min(m_secondsSeen + 1, secondsInAverage);
    m_usualRate += (static_cast<double>(total) - m_usualRate) / m_secondsSeen;
}

void FloodWatch::addAlertsTo(std::vector<Alert> &alerts) const
{
    for (const auto &[address, suspect] : m_suspects) {
        if (suspect.heavySeconds >= secondsToAlert)
            alerts.emplace_back(suspect.episode.alert(Alert::Kind::Flood, {ClientKind::Address, address}))
                .rate = static_cast<double>(suspect.rate);
    }
}

} // namespace headgate
