#include "core/limits/redis/refusal_memory.h"

namespace headgate {
namespace {

/// For how long Redis would give the same refusal. Zero if it is none, or must be asked each time.
Duration lifeOf(const MeterCall &call, const RefusalMemory::Exchange &exchange)
{
    bool isRefused = call.isVetoed();
    Duration life = RefusalMemory::longest;
    for (std::size_t i = 0; i < exchange.charges.size(); ++i) {
        const Charge &charge = *exchange.charges[i];
        const Verdict &verdict = exchange.replies[i].verdict;
        if (verdict.ban == Verdict::Ban::Running) {
            life = std::min(life, verdict.bannedFor);
        } else if (charge.ban || charge.refusalCost > 0) {
            return 0s;
        } else if (!verdict.allowed) {
            // Any node may free a slot, or settle for less, at any time.
            if (charge.quota.algorithm == Algorithm::Concurrency || charge.isProvisional)
                return 0s;
            life = std::min({life, verdict.retryIn, verdict.resetIn > 0s ? verdict.resetIn : life});
        }
        isRefused = isRefused || (!verdict.allowed && charge.mode == Charge::Mode::Enforce);
    }
    return isRefused ? life : 0s;
}

} // namespace

std::uint64_t Reliefs::countFor(const MeterCall &call) const
{
    std::uint64_t count = m_ofAll;
    for (const std::string &key : call.keys())
        count += m_ofKeys[SeededHash()(key) % stripes];
    return count;
}

std::optional<RefusalMemory::Replies> RefusalMemory::recall(const MeterCall &call, Instant now)
{
    dropWhatIsOver(now);
    const auto found = m_refusals.empty() ? m_refusals.end() : m_refusals.find(call.signature());
    if (found == m_refusals.end() || now < found->second.askedAt || now >= found->second.until ||
        found->second.reliefs != m_reliefs.countFor(call))
        return std::nullopt;
    // Redis decided at some moment of the round trip. Counted from its end, no wait is too short.
    const Duration age = std::max(now - found->second.answeredAt, Duration());
    Replies replies = found->second.replies;
    for (MeterReply &reply : replies) {
        for (Duration *wait : {&reply.verdict.resetIn, &reply.verdict.retryIn, &reply.verdict.bannedFor})
            *wait -= std::min(*wait, age);
        reply.verdict.percentBefore = reply.verdict.percentReached;
    }
    return replies;
}

void RefusalMemory::note(const MeterCall &call, const Exchange &exchange)
{
    const Duration life = lifeOf(call, exchange);
    if (life <= exchange.took)
        return;
    const Instant now = exchange.askedAt + exchange.took;
    dropWhatIsOver(now);
    if (m_refusals.size() < maxRefusals)
        m_refusals[call.signature()] = {exchange.replies, exchange.askedAt, now, exchange.askedAt + life,
                                        exchange.reliefs};
}

void RefusalMemory::noteTime(WallTime wallTime, Instant now)
{
    const Duration lead = wallTime.time_since_epoch() - now.time_since_epoch();
    if (std::chrono::abs(lead - std::exchange(m_wallClockLead, lead)) > longest)
        m_refusals.clear();
}

void RefusalMemory::dropWhatIsOver(Instant now)
{
    if (now < m_nextSweep)
        return;
    m_nextSweep = now + longest;
    boost::unordered::erase_if(m_refusals, [now](const auto &item) { return item.second.until <= now; });
}

} // namespace headgate
