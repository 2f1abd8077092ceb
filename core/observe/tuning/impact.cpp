#include "core/observe/tuning/impact.h"

#include "core/observe/tuning/paper_meter.h"
#include "core/observe/tuning/replayer.h"

namespace headgate {
namespace {

using Asks = std::span<const Workload::Ask>;

/// Takes the steps of a workload through meters, all or none for each, as the store does.
class Simulation {
public:
    struct Rule {
        Quota quota;
        bool watches = false;
        bool closesSocket = false;
    };

    /// `rules` has one for each grade.
    Simulation(const Workload &workload, std::vector<Rule> rules)
        : m_workload(workload), m_rules(std::move(rules)), m_meterOf(workload.keys.size(), none),
          m_holders(workload.holders), m_impact{std::vector<std::uint64_t>(workload.keys.size())}
    {
    }

    /// A key that is not given a meter allows everything.
    void addMeter(std::uint32_t key, const Policy &policy)
    {
        m_meterOf[key] = static_cast<std::uint32_t>(m_meters.size());
        m_meters.emplace_back(policy);
    }

    [[nodiscard]] Impact run()
    {
        const Workload::Ask *next = m_workload.asks.data();
        for (const Workload::Step &step : m_workload.steps) {
            const Asks asks(std::exchange(next, next + step.asks), step.asks);
            Holder &holder = m_holders[step.holder];
            if (step.kind != Workload::Step::Kind::FurtherRule)
                m_isRefused = m_isCounted = false;
            if (step.kind == Workload::Step::Kind::End)
                release(holder);
            else if (step.kind == Workload::Step::Kind::Message && holder.closedBy != none)
                refuse(holder.closedBy);
            else if (!m_isRefused)
                take(step, asks, holder);
        }
        return std::move(m_impact);
    }

private:
    static constexpr std::uint32_t none = UINT32_MAX;

    struct Holder {
        Asks held;
        bool holdsWatched = false;
        std::uint32_t closedBy = none; ///< A key.
    };

    void count(std::uint32_t key)
    {
        ++m_impact.refused[key];
        m_impact.total += std::exchange(m_isCounted, true) ? 0 : 1;
    }

    void refuse(std::uint32_t key)
    {
        count(key);
        m_isRefused = true;
    }

    void take(const Workload::Step &step, Asks asks, Holder &holder)
    {
        const Workload::Ask *refuser = nullptr;
        bool allAllow = true;
        for (const Workload::Ask &ask : asks) {
            const std::uint32_t meter = m_meterOf[ask.key];
            const Rule &rule = m_rules[ask.grade];
            if (meter == none || m_meters[meter].allows(rule.quota, useOf(m_workload, ask, step.time)))
                continue;
            m_meters[meter].refuse(rule.quota, useOf(m_workload, ask, step.time));
            allAllow = false;
            if (rule.watches)
                count(ask.key);
            else if (!refuser)
                refuser = &ask;
        }
        if (refuser) {
            refuse(refuser->key);
            if (step.holder != 0 &&
                (step.kind == Workload::Step::Kind::Request || m_rules[refuser->grade].closesSocket)) {
                holder.closedBy = refuser->key;
                release(holder);
            }
            return;
        }
        for (const Workload::Ask &ask : asks) {
            if (m_meterOf[ask.key] != none && (allAllow || !m_rules[ask.grade].watches))
                m_meters[m_meterOf[ask.key]].admit(m_rules[ask.grade].quota,
                                                   useOf(m_workload, ask, step.time));
        }
        if (step.kind == Workload::Step::Kind::Request && step.holder != 0)
            holder = {asks, allAllow};
    }

    void release(Holder &holder)
    {
        for (const Workload::Ask &ask : std::exchange(holder.held, {})) {
            if (m_meterOf[ask.key] != none && (holder.holdsWatched || !m_rules[ask.grade].watches))
                m_meters[m_meterOf[ask.key]].release(useOf(m_workload, ask, {}));
        }
    }

    const Workload &m_workload;
    std::vector<Rule> m_rules;
    std::vector<std::uint32_t> m_meterOf; ///< By key.
    std::vector<PaperMeter> m_meters;
    std::vector<Holder> m_holders;
    Impact m_impact;
    bool m_isRefused = false; ///< The present event.
    bool m_isCounted = false;
};

/// Whether `quota` refuses the key nothing, whichever of its events other limits take away.
bool leavesAlone(const Workload &workload, const Workload::Key &key, const Quota &quota)
{
    const Policy &policy = workload.policyOf(key);
    if (key.peak >= highestLimit || (policy.warning && policy.warning->cost > 0))
        return false;
    // With other events, a fixed window starts elsewhere, and can take in parts of two.
    const Quota enough =
        quotaWithLimit(policy, (quota.algorithm == Algorithm::FixedWindow ? 2 : 1) * key.peak);
    return quota.limit >= enough.limit && quota.capacity() >= enough.capacity();
}

Impact simulated(const Workload &workload, const PolicyFile &file)
{
    std::vector<Simulation::Rule> rules;
    std::vector<std::optional<Quota>> lowest(file.policies.size());
    for (const Workload::Grade &grade : workload.grades) {
        const Policy &policy = file.policies[grade.policy];
        const Response &response = file.responses[policy.response];
        const Quota quota = quotaOf(grade, file);
        rules.push_back({quota, policy.shadow, !response.drop && !response.reply});
        if (std::optional<Quota> &least = lowest[grade.policy]; !least || quota.limit < least->limit)
            least = quota;
    }
    Simulation simulation(workload, rules);
    for (std::uint32_t i = 0; i < workload.keys.size(); ++i) {
        const Workload::Key &key = workload.keys[i];
        const std::size_t policy = workload.grades[key.grade].policy;
        if (!leavesAlone(workload, key,
                         key.hasManyGrades ? lowest[policy].value_or(Quota()) : rules[key.grade].quota))
            simulation.addMeter(i, file.policies[policy]);
    }
    return simulation.run();
}

Result<Impact> replayed(const Workload &workload, const std::shared_ptr<const Snapshot> &snapshot,
                        const PastTraffic &traffic)
{
    std::map<std::pair<std::string_view, std::string_view>, std::size_t> numbers;
    for (const Workload::Key &key : workload.keys)
        numbers.try_emplace({workload.policyOf(key).name, key.key}, numbers.size());
    Impact impact{std::vector<std::uint64_t>(workload.keys.size())};
    bool isHit = false;
    const auto count = [&](std::string_view policy, std::string_view key) {
        if (const auto number = numbers.find({policy, key}); number != numbers.end()) {
            ++impact.refused[number->second];
            isHit = true;
        }
    };
    const auto onDecision = [&](const Decision &decision, Instant /*now*/, WallTime /*wallTime*/) {
        for (std::size_t i = 0; i < decision.plan.charges.size(); ++i) {
            const Charge &charge = decision.plan.charges[i];
            if (charge.mode == Charge::Mode::Shadow && !decision.outcome.verdicts[i].allowed)
                count(decision.plan.policies[i]->name, charge.counter.key);
        }
    };
    const auto onVerdict = [&](const Replayer::Verdict *verdict) {
        if (verdict && !verdict->isPending && !verdict->isAllowed)
            count(verdict->policy, verdict->key);
        impact.total += std::exchange(isHit, false) ? 1 : 0;
    };
    Replayer replayer(snapshot,
                      {.onDecision = onDecision,
                       .trustedProxies = traffic.trustedProxies,
                       .onLateVerdict = [&](const Replayer::Verdict &verdict) { onVerdict(&verdict); }});
    const Result<TrafficNotes> read = readTraffic(
        traffic, [&](const TrafficRecord &record) { onVerdict(replayer.play(record)); },
        [&](const LogEntry &entry) { onVerdict(&replayer.play(entry)); });
    replayer.finish();
    return read ? Result<Impact>(std::move(impact)) : read.error();
}

} // namespace

Result<Impact> impactOf(const Workload &workload, const std::shared_ptr<const Snapshot> &snapshot,
                        const PastTraffic &traffic)
{
    if (workload.isComplete)
        return simulated(workload, snapshot->file());
    return replayed(workload, snapshot, traffic);
}

Impact impactAlone(const Workload &workload, std::span<const std::uint32_t> keys, Count limit)
{
    std::vector<Simulation::Rule> rules;
    rules.reserve(workload.grades.size());
    for (const Workload::Grade &grade : workload.grades)
        rules.push_back({quotaWithLimit(workload.snapshot->file().policies[grade.policy], limit), true});
    Simulation simulation(workload, std::move(rules));
    for (const std::uint32_t key : keys) {
        if (workload.keys[key].peak > limit)
            simulation.addMeter(key, workload.policyOf(workload.keys[key]));
    }
    return simulation.run();
}

} // namespace headgate
