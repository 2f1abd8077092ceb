#include "tests/support/reference_store.h"

namespace headgate {

namespace {

constexpr Count secondsPerWindow = ReferenceMeter::window / 1s;

Count dividedUp(Count amount, Count divisor)
{
    return (amount + divisor - 1) / divisor;
}

} // namespace

void ReferenceMeter::step()
{
    ++m_now;
    if (m_quota.algorithm == Algorithm::SlidingWindow)
        m_log.erase(m_now - ticksPerWindow);
    if ((m_quota.algorithm == Algorithm::FixedWindow && m_log.contains(m_now - ticksPerWindow)) ||
        (m_quota.algorithm == Algorithm::Calendar && m_now % ticksPerWindow == 0)) {
        m_log.clear();
        ++m_window;
    }
    if (m_quota.algorithm == Algorithm::TokenBucket)
        m_amount = std::max<Count>(m_amount - m_quota.limit, 0);
    if (m_quota.algorithm == Algorithm::Decay && m_now % ticksPerSecond == 0) {
        m_amount -= dividedUp(m_amount, secondsPerWindow);
        if (m_now / ticksPerSecond - m_spentSecond >= 4 * secondsPerWindow)
            m_amount = 0;
    }
}

Count ReferenceMeter::used() const
{
    if (m_quota.algorithm == Algorithm::TokenBucket)
        return dividedUp(m_amount, ticksPerWindow);
    if (m_quota.algorithm == Algorithm::Decay)
        return m_amount / secondsPerWindow;
    Count total = m_amount + std::ssize(std::set(m_members.begin(), m_members.end()));
    for (const auto &entry : m_log)
        total += entry.second;
    return total;
}

bool ReferenceMeter::fits(const Charge &charge) const
{
    if (m_quota.algorithm == Algorithm::Decay)
        return used() < m_quota.limit;
    if (m_quota.algorithm != Algorithm::Concurrency)
        return used() + charge.cost <= m_quota.capacity();
    ReferenceMeter after = *this;
    after.admit(charge);
    return after.used() <= m_quota.limit;
}

void ReferenceMeter::spend(Count cost)
{
    if (cost == 0)
        return;
    m_spentSecond = m_now / ticksPerSecond;
    if (m_quota.algorithm == Algorithm::TokenBucket)
        m_amount =
            std::max(m_amount, std::min(m_amount + cost * ticksPerWindow, m_quota.burst * ticksPerWindow));
    else if (m_quota.algorithm == Algorithm::Decay || m_quota.algorithm == Algorithm::Concurrency)
        m_amount += cost;
    else
        m_log.emplace(m_now, cost);
}

void ReferenceMeter::admit(const Charge &charge)
{
    m_members.insert(charge.members.begin(), charge.members.end());
    if (charge.members.empty())
        spend(charge.cost);
}

bool ReferenceMeter::warn(const Charge &charge)
{
    if (!charge.warning || used() < charge.warning->at || m_warnedSecond == m_now / ticksPerSecond)
        return false;
    m_warnedSecond = m_now / ticksPerSecond;
    spend(charge.warning->cost);
    return true;
}

void ReferenceMeter::release(const Charge &charge)
{
    for (const std::string &member : charge.members)
        m_members.erase(m_members.find(member));
    if (charge.members.empty())
        m_amount -= charge.cost;
}

void ReferenceMeter::adjust(const Taken &charge, Count change)
{
    const int age = m_now - charge.tick;
    const bool isInItsWindow =
        m_quota.algorithm == Algorithm::SlidingWindow ? age < ticksPerWindow : charge.window == m_window;
    if (m_quota.algorithm == Algorithm::TokenBucket) {
        const Count notRefilled = std::max<Count>(charge.used * ticksPerWindow - age * m_quota.limit, 0);
        m_amount = std::max<Count>(m_amount + std::max(change * ticksPerWindow, -notRefilled), 0);
    } else if (m_quota.algorithm == Algorithm::Decay && change < 0) {
        ReferenceMeter alone(m_quota);
        alone.m_now = charge.tick;
        for (alone.spend(-change); alone.m_now < m_now;)
            alone.step();
        m_amount = std::max<Count>(m_amount - alone.m_amount, 0);
        m_spentSecond = m_now / ticksPerSecond;
    } else if (m_quota.algorithm != Algorithm::Decay && isInItsWindow) {
        m_log.emplace(charge.tick, change);
    } else if (change > 0 && m_quota.algorithm != Algorithm::Calendar) {
        spend(change);
    }
    if (m_quota.algorithm == Algorithm::FixedWindow && used() == 0)
        m_log.clear();
}

void ReferenceMeter::strike(const BanRule &rule)
{
    m_strikes.push_back(m_now);
    std::erase_if(m_strikes, [&](int then) { return (m_now - then) * tick >= rule.within; });
    if (std::ssize(m_strikes) < rule.after)
        return;
    const bool isFurther = m_banTicks > 0 && (m_now - m_bannedUntil) * tick < rule.memory;
    m_banTicks = static_cast<int>(isFurther ? std::min<double>(m_banTicks * rule.growth, rule.longest / tick)
                                            : rule.length / tick);
    m_bannedUntil = m_now + m_banTicks;
    m_strikes.clear();
}

int ReferenceMeter::ticksUntilFits(const Charge &charge) const
{
    ReferenceMeter later = *this;
    while (!later.fits(charge) || later.isBanned())
        later.step();
    return later.m_now - m_now;
}

int ReferenceMeter::ticksUntilUseFalls() const
{
    ReferenceMeter later = *this;
    for (const Count start = used(); start > 0 && later.used() == start;)
        later.step();
    return later.m_now - m_now;
}

ReferenceStore::Judgement ReferenceStore::apply(const std::vector<Charge> &charges)
{
    using Mode = Charge::Mode;
    Judgement answer;
    std::set<Mode> refusing;
    for (const Charge &charge : charges) {
        if (const ReferenceMeter &meter = meters.at(charge.counter.key);
            !meter.fits(charge) || meter.isBanned())
            refusing.insert(charge.mode);
    }
    answer.admitted = !refusing.contains(Mode::Enforce);
    for (const Charge &charge : charges) {
        ReferenceMeter &meter = meters.at(charge.counter.key);
        Verdict &verdict =
            answer.verdicts.emplace_back(Verdict{.allowed = meter.fits(charge) && !meter.isBanned()});
        const bool counts = charge.mode != Mode::Observe && !meter.isBanned();
        if (counts && !verdict.allowed) {
            meter.spend(charge.refusalCost);
            if (charge.ban)
                meter.strike(*charge.ban);
        } else if (counts && answer.admitted && !refusing.contains(charge.mode)) {
            meter.admit(charge);
            verdict.warned = meter.warn(charge);
            if (charge.quota.algorithm == Algorithm::Concurrency)
                answer.held.push_back(charge);
            if (charge.isProvisional)
                answer.reserved.emplace_back(charge, meter.taken());
        }
        verdict.used = meter.used();
        verdict.ban = meter.isBanned() ? Verdict::Ban::Running : Verdict::Ban::None;
    }
    return answer;
}

} // namespace headgate
