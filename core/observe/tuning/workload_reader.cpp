#include "core/observe/tuning/workload_reader.h"

#include "core/limits/engine/framing/framing.h"

namespace headgate {

bool WorkloadReader::needsStore(const PolicyFile &file)
{
    const auto holdsSlots = [&file](const MessageRule &rule) {
        return std::any_of(rule.policies.begin(), rule.policies.end(), [&file](std::size_t policy) {
            return file.policies[policy].quota.algorithm == Algorithm::Concurrency;
        });
    };
    return std::any_of(file.routes.begin(), file.routes.end(), [&](const Route &route) {
        const Framing &framing = Framing::of(&route);
        return framing.namesDocuments() || framing.carriesTokens() ||
               std::any_of(route.messages.begin(), route.messages.end(), holdsSlots);
    });
}

WorkloadReader::WorkloadReader(const PastTraffic &traffic, const std::shared_ptr<const Snapshot> &snapshot)
    : m_workload{snapshot}, m_gaps(snapshot->file()), m_keyNumbers(snapshot->file().policies.size()),
      m_replayer(snapshot,
                 {[this](const Decision &decision, Instant now, WallTime /*wallTime*/) {
                      onDecision(decision, now);
                  },
                  traffic.trustedProxies,
                  needsStore(snapshot->file()) ? Replayer::Limits::Lifted : Replayer::Limits::Ignored})
{
    // Memory that is not used is never touched, and growing would copy all that is.
    constexpr std::size_t leastBytesOfStep = 32;
    std::size_t steps = 0;
    for (const std::shared_ptr<const std::string> &records : traffic.records)
        steps += records->size() / leastBytesOfStep;
    m_workload.steps.reserve(steps);
    m_workload.asks.reserve(steps);
    m_places.reserve(steps);
}

void WorkloadReader::addStep(Instant time, std::uint32_t holder, std::uint16_t asks, Kind kind)
{
    m_workload.steps.push_back({time, holder, asks, kind});
    if (m_record)
        m_places.push_back(m_place);
}

void WorkloadReader::read(const TrafficRecord &record, std::uint64_t place)
{
    using Recorded = TrafficRecord::Kind;
    if (m_replayer.knows(record))
        return;
    m_kind = record.kind == Recorded::Message ? Kind::Message : Kind::Request;
    m_record = &record;
    m_place = place;
    const auto open = record.kind == Recorded::Request ? m_holders.end() : m_holders.find(record.id);
    m_holder = open == m_holders.end() ? 0 : open->second.number;
    if (m_replayer.play(record))
        count(record.time, record.wallTime);
    else if (record.kind != Recorded::End)
        m_markers.addMarker(record);
    if (!m_reserved.empty()) {
        m_unsettled[record.id] = std::exchange(m_reserved, {});
    } else if (const auto asks = m_unsettled.find(record.id);
               asks != m_unsettled.end() && record.kind != Recorded::Message) {
        settle(asks->second, record.answer);
        if (record.kind == Recorded::End)
            m_unsettled.erase(asks);
    }

    if (record.kind == Recorded::End && m_holder != 0) {
        addStep(record.time, m_holder, 0, Kind::End);
        m_holders.erase(open);
    } else if (record.kind == Recorded::OpenSocket) {
        m_holders[record.id] = {m_workload.holders++, true};
    } else if (record.kind == Recorded::Request && (record.websocket || m_takesSlots)) {
        m_holders[record.id] = {m_workload.steps.back().holder = m_workload.holders++, record.websocket};
    } else if (record.kind == Recorded::Gap) { // As in a replay, all requests end here.
        boost::unordered::erase_if(m_holders, [&](const auto &item) {
            if (!item.second.isSocket)
                addStep(record.time, item.second.number, 0, Kind::End);
            return !item.second.isSocket;
        });
    } else if (record.kind == Recorded::Message && (record.document || record.presentsToken)) {
        m_workload.isComplete = false;
    }
}

void WorkloadReader::read(const LogEntry &entry)
{
    const Instant now(entry.time.time_since_epoch());
    for (; !m_ends.empty() && m_ends.begin()->first <= now; m_ends.erase(m_ends.begin()))
        addStep(now, m_ends.begin()->second, 0, Kind::End);
    m_kind = Kind::Request;
    m_replayer.play(entry);
    count(now, entry.time);
    settle(std::exchange(m_reserved, {}), answerOf(entry));
    if (m_takesSlots)
        m_ends.emplace(now + entry.duration.value_or(0s),
                       m_workload.steps.back().holder = m_workload.holders++);
}

void WorkloadReader::settle(const Unsettled &asks, const AnswerFacts &answer)
{
    for (const auto &[ask, quote] : asks)
        m_workload.asks[ask].amount = quote.settle(answer).cost;
}

void WorkloadReader::count(Instant now, WallTime wallTime)
{
    if (m_kind == Kind::Message) // It met no rule.
        addStep(now, m_holder, 0, Kind::Message);
    if (m_workload.events++ == 0)
        m_workload.from = wallTime;
    m_workload.to = std::max(m_workload.to, wallTime);
}

void WorkloadReader::onDecision(const Decision &decision, Instant now)
{
    const RequestContext &context = decision.context;
    m_gaps.see(context);
    m_takesSlots = false;
    std::uint16_t asks = 0;
    for (std::size_t i = 0; i < decision.plan.charges.size(); ++i) {
        const Charge &charge = decision.plan.charges[i];
        m_workload.isComplete = m_workload.isComplete && !charge.isProvisional && !charge.ban &&
                                !decision.plan.policies[i]->queue;
        if (charge.mode == Charge::Mode::Observe || charge.onlyChecksBan)
            continue;
        if (charge.isProvisional)
            m_reserved.emplace_back(
                m_workload.asks.size(),
                *std::ranges::find(decision.plan.quotes, charge.counter, &Quote::counter));
        const Workload::Ask &ask =
            m_workload.asks.emplace_back(askOf(*decision.plan.policies[i], charge, context));
        ++asks;
        if (charge.quota.algorithm != Algorithm::Concurrency)
            continue;
        m_takesSlots = true;
        if (const Count used = decision.outcome.verdicts[i].used; used > 0)
            m_workload.keys[ask.key].peak = std::max(m_workload.keys[ask.key].peak, used);
    }
    addStep(now, m_kind == Kind::Request ? 0 : m_holder, asks, m_kind);
    if (m_kind != Kind::Request) {
        m_kind = Kind::FurtherRule;
        m_workload.isComplete = m_workload.isComplete && !m_takesSlots && !decision.refuses();
    } else if (m_record && !m_record->websocket && m_record->fields.empty() && context.route &&
               context.route->bodyUse == Route::BodyUse::Content) {
        ++m_workload.unreadBodies;
    }
}

Workload::Ask WorkloadReader::askOf(const Policy &policy, const Charge &charge, const RequestContext &context)
{
    const PolicyFile &file = context.snapshot->file();
    Workload::Grade grade{static_cast<std::size_t>(&policy - file.policies.data())};
    if (context.tier)
        grade.tier = context.tier - file.tiers.data();
    const LimitSource source =
        context.snapshot->sourceOf(policy, charge.counter.key, context.tier, context.token);
    if (source != LimitSource::Tier && source != LimitSource::Policy)
        grade.ownLimit = charge.quota.limit;
    const std::uint32_t gradeNumber = numberOf(grade);
    const auto [key, isNew] =
        m_keyNumbers[grade.policy].try_emplace(charge.counter.key, m_workload.keys.size());
    if (isNew)
        m_workload.keys.push_back({charge.counter.key, context.tenant, context.address, gradeNumber,
                                   charge.counter.key == context.tenant});
    return {key->second,
            gradeNumber,
            charge.warning.has_value(),
            !charge.members.empty(),
            charge.members.empty() ? std::min(charge.cost, highestLimit + 1)
                                   : numberOfMember(charge.members[0]),
            static_cast<std::uint64_t>(charge.period.start.time_since_epoch() / 30min)};
}

std::uint32_t WorkloadReader::numberOf(const Workload::Grade &grade)
{
    const auto [number, isNew] = m_gradeNumbers.try_emplace(grade, m_workload.grades.size());
    if (isNew)
        m_workload.grades.push_back(grade);
    return number->second;
}

std::uint32_t WorkloadReader::numberOfMember(const std::string &member)
{
    const auto [number, isNew] = m_memberNumbers.try_emplace(member, m_workload.members.size());
    if (isNew)
        m_workload.members.push_back(member);
    return number->second;
}

void WorkloadReader::takeIn(WorkloadReader &other)
{
    Workload &own = m_workload;
    Workload &theirs = other.m_workload;
    std::vector<std::uint32_t> grades;
    std::transform(theirs.grades.begin(), theirs.grades.end(), std::back_inserter(grades),
                   [this](const Workload::Grade &grade) { return numberOf(grade); });
    std::vector<std::uint32_t> keys;
    keys.reserve(theirs.keys.size());
    for (Workload::Key &key : theirs.keys) {
        key.grade = grades[key.grade];
        const auto [number, isNew] =
            m_keyNumbers[own.grades[key.grade].policy].try_emplace(key.key, own.keys.size());
        keys.push_back(number->second);
        if (isNew)
            own.keys.push_back(std::move(key));
    }

    // From the end, so that the steps are merged where they are.
    std::size_t ownSteps = own.steps.size();
    std::size_t ownAsks = own.asks.size();
    own.steps.resize(ownSteps + theirs.steps.size());
    own.asks.resize(ownAsks + theirs.asks.size());
    m_places.resize(own.steps.size());
    while (!theirs.steps.empty()) {
        const std::size_t step = ownSteps + theirs.steps.size() - 1;
        const bool isOwn = ownSteps > 0 && m_places[ownSteps - 1] > other.m_places.back();
        own.steps[step] = isOwn ? own.steps[ownSteps - 1] : theirs.steps.back();
        m_places[step] = isOwn ? m_places[--ownSteps] : other.m_places.back();
        for (std::uint16_t left = own.steps[step].asks; left > 0; --left) {
            Workload::Ask &ask = own.asks[ownAsks + theirs.asks.size() - 1];
            if (isOwn) {
                ask = own.asks[--ownAsks];
                continue;
            }
            ask = theirs.asks.back();
            theirs.asks.pop_back();
            ask = {keys[ask.key],
                   grades[ask.grade],
                   ask.mayWarn,
                   ask.isMember,
                   ask.isMember ? numberOfMember(theirs.members[ask.amount]) : ask.amount,
                   ask.period};
        }
        if (isOwn)
            continue;
        own.steps[step].holder += own.steps[step].holder == 0 ? 0 : own.holders;
        theirs.steps.pop_back();
        other.m_places.pop_back();
    }

    own.holders += theirs.holders;
    own.isComplete = own.isComplete && theirs.isComplete;
    own.from = own.events == 0      ? theirs.from
               : theirs.events == 0 ? own.from
                                    : std::min(own.from, theirs.from);
    own.to = std::max(own.to, theirs.to);
    own.events += theirs.events;
    own.unreadBodies += theirs.unreadBodies;
    m_gaps.takeIn(other.m_gaps);
}

Workload WorkloadReader::finish(TrafficNotes notes)
{
    std::vector<std::string> caveats = m_markers.report(0).caveats;
    for (std::string &caveat : m_gaps.caveats(notes))
        caveats.push_back(std::move(caveat));
    m_workload.notes = std::move(notes);
    m_workload.notes.caveats = std::move(caveats);
    m_workload.unseen = m_gaps.unseen();
    return std::move(m_workload);
}

} // namespace headgate
