#include "core/observe/tuning/replay_tally.h"

#include <unordered_set>

namespace headgate {

void ReplayTally::count(Table &table, const std::string &policy, const std::string &name) const
{
    auto &names = table[policy];
    if (names.size() < m_maxNames || names.contains(name))
        ++names[name];
}

void ReplayTally::add(const Replayer::Verdict &verdict, std::optional<bool> otherwiseAllowed)
{
    ++m_totals.requests;
    ++(verdict.isAllowed ? m_totals.allowed : m_totals.rejected);
    if (!verdict.isAllowed) {
        count(m_policies, verdict.policy, verdict.policy);
        count(m_keys, verdict.policy, verdict.key);
        if (!verdict.tenant.empty())
            count(m_tenants, {}, verdict.tenant);
    }
    if (!otherwiseAllowed)
        return;
    if (!m_totals.difference)
        m_totals.difference = ReplayReport::Difference();
    if (m_clients.size() < m_maxNames)
        m_clients.insert(TextHash()(verdict.who));
    if (verdict.isAllowed == otherwiseAllowed)
        return;
    ++(verdict.isAllowed ? m_totals.difference->newlyAllowed : m_totals.difference->newlyRejected);
    count(verdict.isAllowed ? m_winners : m_losers, verdict.isAllowed ? "" : verdict.policy, verdict.who);
}

void ReplayTally::addShadowHits(const Decision &decision)
{
    for (std::size_t i = 0; i < decision.plan.charges.size(); ++i) {
        const Charge &charge = decision.plan.charges[i];
        if (charge.mode == Charge::Mode::Shadow && !decision.outcome.verdicts[i].allowed)
            count(m_shadowHits, decision.plan.policies[i]->name, charge.counter.key);
    }
}

void ReplayTally::addMarker(const TrafficRecord &record)
{
    using Kind = TrafficRecord::Kind;
    m_dropped += record.kind == Kind::Gap ? record.size : 0;
    m_policyChanges += record.kind == Kind::PolicyChange ? 1 : 0;
    // A session on long-polling is always introduced in this way.
    m_hasOpenSockets = m_hasOpenSockets || (record.kind == Kind::OpenSocket && record.websocket);
    m_wasFull = m_wasFull || record.kind == Kind::Full;
}

std::vector<ReplayReport::Row> ReplayTally::rowsOf(const Table &table, std::size_t max)
{
    std::vector<ReplayReport::Row> rows;
    for (const auto &[policy, names] : table) {
        for (const auto &[name, count] : names)
            rows.push_back({name, policy, count});
    }
    const auto end = rows.begin() + static_cast<std::ptrdiff_t>(std::min(max, rows.size()));
    std::partial_sort(rows.begin(), end, rows.end(), [](const auto &a, const auto &b) {
        return std::tie(b.count, a.name, a.policy) < std::tie(a.count, b.name, b.policy);
    });
    rows.erase(end, rows.end());
    return rows;
}

ReplayReport ReplayTally::report(std::size_t maxRows) const
{
    ReplayReport report = m_totals;
    report.policies = rowsOf(m_policies, SIZE_MAX);
    report.keys = rowsOf(m_keys, maxRows);
    report.tenants = rowsOf(m_tenants, maxRows);
    report.shadowHits = rowsOf(m_shadowHits, maxRows);
    if (report.difference) {
        report.difference->losers = rowsOf(m_losers, maxRows);
        report.difference->winners = rowsOf(m_winners, maxRows);
        std::unordered_set<std::string_view> losers;
        for (const auto &[policy, names] : m_losers) {
            for (const auto &[name, count] : names)
                losers.insert(name);
        }
        report.difference->clients = m_clients.size();
        report.difference->newlyRefusedClients = losers.size();
    }
    report.caveats.emplace_back(
        "Counters start empty. Clients are taken to send the same whatever the verdict, though "
        "refused ones would have retried or backed off.");
    if (m_dropped > 0)
        report.caveats.push_back(
            concat(m_dropped, " records were dropped while recording, so some counters read too low."));
    if (m_policyChanges > 0)
        report.caveats.push_back(concat("The live policy or a key action changed ", m_policyChanges,
                                        m_policyChanges == 1 ? " time" : " times", " meanwhile."));
    if (m_hasOpenSockets)
        report.caveats.emplace_back("Some sockets were open before, and what they held then is not counted.");
    if (m_wasFull)
        report.caveats.emplace_back("The recording reached its size, and ends there.");
    return report;
}

} // namespace headgate
