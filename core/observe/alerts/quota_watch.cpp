#include "core/observe/alerts/quota_watch.h"

namespace headgate {
namespace {

ClientId clientOf(const QuotaAlert &alert)
{
    return alert.tenant.empty() || alert.key == alert.address ? ClientId{ClientKind::Address, alert.address}
                                                              : ClientId{ClientKind::Tenant, alert.tenant};
}

} // namespace

void QuotaWatch::add(const QuotaAlert &alert)
{
    constexpr std::size_t maxListed = 50;
    // Answers from Redis can overtake each other.
    if (std::ranges::any_of(m_reached, [&alert](const QuotaAlert &listed) {
            return std::tie(listed.policy, listed.key, listed.periodStart) ==
                       std::tie(alert.policy, alert.key, alert.periodStart) &&
                   listed.percent > alert.percent;
        }))
        return;
    std::erase_if(m_reached,
                  [&alert](const QuotaAlert &earlier) { return clientOf(earlier) == clientOf(alert); });
    if (m_reached.size() == maxListed)
        m_reached.pop_front();
    m_reached.push_back(alert);
}

void QuotaWatch::noteChange(const Event &change)
{
    if (change.kind == Event::Kind::Action)
        std::erase_if(m_reached, [&change](const QuotaAlert &alert) {
            return alert.key == change.key || clientOf(alert).name == change.key;
        });
}

void QuotaWatch::addAlertsTo(std::vector<Alert> &alerts, WallTime now) const
{
    for (const QuotaAlert &alert : m_reached) {
        if (now >= std::min(alert.periodEnd, alert.time + 24h))
            continue;
        const ClientId client = clientOf(alert);
        alerts.push_back({.kind = Alert::Kind::Quota,
                          .name = client.name,
                          .clientKind = client.kind,
                          .tenant = alert.tenant,
                          .policy = alert.policy,
                          .since = alert.time,
                          .count = static_cast<std::uint64_t>(alert.used),
                          .percent = alert.percent,
                          .isShadow = alert.isShadow});
    }
}

} // namespace headgate
