#include "core/observe/telemetry/probe.h"

#include "core/observe/telemetry/usage_tracker.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

namespace headgate {
namespace {

template <typename... Texts>
std::uint64_t hashOf(std::uint64_t seed, const Texts &...texts)
{
    constexpr std::uint64_t multiplier = 0x9e3779b97f4a7c15;
    ((seed = (seed ^ XXH3_64bits(texts.data(), texts.size())) * multiplier + (seed >> 29)), ...);
    return seed;
}

/// Short and printable, with anything that looks like a JWT taken out.
std::string shown(std::string_view text)
{
    constexpr std::size_t longest = 400;
    const auto inToken = [](char c) { return isLetter(c) || isDigit(c) || c == '-' || c == '_' || c == '.'; };
    std::string out;
    for (std::size_t start = text.find("eyJ"); start < longest && out.size() < longest;
         start = text.find("eyJ")) {
        appendPrintable(out, text.substr(0, start));
        out += "[token]";
        text.remove_prefix(std::find_if_not(text.begin() + start, text.end(), inToken) - text.begin());
    }
    if (out.size() < longest)
        appendPrintable(out, truncated(trimmed(text), longest));
    return out;
}

/// The path, less the segments that the route's policies treat as secrets.
std::string shownPath(const Subject &subject)
{
    const auto isSecretParameter = [](const KeyPart &part) {
        return part.source == KeyPart::Source::Parameter && part.isSecret();
    };
    const auto hasSecret = [&](const Key &key) {
        return std::any_of(key.begin(), key.end(), isSecretParameter);
    };
    const PolicyFile &file = subject.snapshot->file();
    if (const Route *route = subject.route) {
        if (hasSecret(file.tenant) ||
            std::any_of(route->policies.begin(), route->policies.end(),
                        [&](std::size_t i) { return hasSecret(file.policies[i].key); }))
            return route->label.substr(route->label.find('/'));
    }
    return shown(subject.request.path());
}

/// An answer may repeat the path, and so what `shownPath` hides.
std::string shownAnswer(const Subject &subject, std::string_view text)
{
    std::string answer = shown(text);
    const std::string path = shownPath(subject);
    if (const std::string sent = shown(subject.request.path()); sent != path && !sent.empty()) {
        for (std::size_t at = answer.find(sent); at != std::string::npos;
             at = answer.find(sent, at + path.size()))
            answer.replace(at, sent.size(), path);
    }
    return answer;
}

} // namespace

void Probe::recordDecision(const Decision &decision, const Said &said, Instant now, WallTime wallTime)
{
    const Plan &plan = decision.plan;
    const std::lock_guard lock(m_mutex);
    const bool isTurnedAway = plan.refusesAnyway();
    ++(decision.refusedBy || isTurnedAway ? m_activity.counts.refused : m_activity.counts.allowed);
    m_activity.counts.storeRetries += decision.outcome.retries;
    if (const std::string &fault = decision.outcome.fault; !fault.empty()) {
        ++m_activity.counts.storeFaults;
        if (Event *event = addEvent(Event::Kind::StoreFault, decision.subject, said, fault, wallTime))
            event->cause = shown(fault);
    }
    if (decision.refusedBy) {
        if (decision.outcome.verdicts[*decision.refusedBy].isKnown)
            addLimitEvent(Event::Kind::Refusal, decision, *decision.refusedBy, said, wallTime);
    } else if (isTurnedAway) {
        const Event::Kind kind =
            plan.course == Plan::Course::TurnAway ? Event::Kind::TurnedAway : Event::Kind::BadRequest;
        if (Event *event = addEvent(kind, decision.subject, said, plan.problem, wallTime))
            event->cause = shown(plan.problem);
    }
    if (plan.isOfRequest && m_isWatchingUsage.load(std::memory_order_relaxed))
        m_routes.count(decision.subject, decision.refusedBy || isTurnedAway);
    for (std::size_t i = 0; i < plan.charges.size(); ++i) {
        const Verdict &verdict = decision.outcome.verdicts[i];
        if (plan.charges[i].mode == Charge::Mode::Observe || !verdict.isKnown)
            continue;
        if (plan.charges[i].mode == Charge::Mode::Shadow && !verdict.allowed)
            addLimitEvent(Event::Kind::Shadow, decision, i, {}, wallTime);
        else if (verdict.warned)
            addLimitEvent(Event::Kind::Warning, decision, i, {}, wallTime);
        if (m_isWatchingUsage.load(std::memory_order_relaxed))
            addSighting(decision, i, now);
    }
}

void Probe::recordCandidateRefusal(const Decision &decision, WallTime wallTime)
{
    if (!decision.refusedBy)
        return recordFault(Event::Kind::Shadow, decision.subject, {}, decision.plan.problem, wallTime);
    const std::lock_guard lock(m_mutex);
    addLimitEvent(Event::Kind::Shadow, decision, *decision.refusedBy, {}, wallTime);
}

void Probe::recordFault(Event::Kind kind, const Subject &subject, const Said &said, std::string_view cause,
                        WallTime wallTime)
{
    const std::lock_guard lock(m_mutex);
    m_activity.counts.upstreamFaults += kind == Event::Kind::UpstreamFault ? 1 : 0;
    if (Event *event = addEvent(kind, subject, said, cause, wallTime))
        event->cause = shown(cause);
}

void Probe::recordUpstreamAnswer(Duration wait)
{
    const std::lock_guard lock(m_mutex);
    ++m_activity.counts.upstreamAnswers;
    m_activity.counts.upstreamTime += wait;
}

void Probe::recordConnections(int change)
{
    const std::lock_guard lock(m_mutex);
    m_activity.openConnections += change;
}

void Probe::recordSockets(int change)
{
    const std::lock_guard lock(m_mutex);
    m_activity.openSockets += change;
}

Event *Probe::addEvent(Event::Kind kind, const Subject &subject, const Said &said, std::string_view about,
                       WallTime wallTime, std::string_view policy, std::string_view key)
{
    addCount(m_activity.eventCounts, kind, said.code, policy, 1);
    const std::string_view route = subject.route ? std::string_view(subject.route->label) : "";
    const std::uint64_t group = hashOf(static_cast<std::uint64_t>(kind) << 16 | said.code, subject.address,
                                       subject.tenant, route, about);
    std::uint64_t id = hashOf(group, subject.request.method, subject.request.path(), key);
    // A caller that varies its path must not crowd out the events of all others.
    const auto listed = m_eventsOfGroup.find(group);
    const bool isOneOfMany = listed != m_eventsOfGroup.end() && listed->second >= mostEventsOfGroup &&
                             !m_eventIndexes.contains(id);
    if (isOneOfMany)
        id = group;
    if (const auto known = m_eventIndexes.find(id); known != m_eventIndexes.end()) {
        ++m_activity.events[known->second].repeats;
        return nullptr;
    }
    if (m_activity.events.size() >= mostEvents) {
        ++m_activity.eventsLeftOut;
        return nullptr;
    }
    m_eventIndexes.emplace(id, m_activity.events.size());
    ++m_eventsOfGroup[group];
    return &m_activity.events.emplace_back(Event{.time = wallTime,
                                                 .kind = kind,
                                                 .code = said.code,
                                                 .client = subject.address,
                                                 .tenant = subject.tenant,
                                                 .tier = subject.tier ? subject.tier->name : "",
                                                 .method = shown(subject.request.method),
                                                 .path = isOneOfMany ? "(other paths)" : shownPath(subject),
                                                 .route = std::string(route),
                                                 .answer = shownAnswer(subject, said.text)});
}

void Probe::addLimitEvent(Event::Kind kind, const Decision &decision, std::size_t charge, const Said &said,
                          WallTime wallTime)
{
    const std::string &policy = decision.plan.policies[charge]->name;
    const Charge &charged = decision.plan.charges[charge];
    Event *event = addEvent(kind, decision.subject, said, policy, wallTime, policy, charged.counter.key);
    if (!event)
        return;
    event->policy = policy;
    event->key = charged.counter.key;
    event->used = decision.outcome.verdicts[charge].used;
    event->limit = charged.quota.capacity();
    event->window = charged.quota.window;
    event->retryIn = std::max(decision.waitOf(charge, wallTime).value_or(0s), Duration());
    if (!decision.exceedsLimit(charge))
        return;
    const Count cost = charged.members.empty() ? charged.cost : std::ssize(charged.members);
    event->cause = charged.quota.limit == 0
                       ? "the key is blocked, by a limit of 0"
                       : concat("its cost of ", cost, " is above the whole limit of ", event->limit);
    if (event->retryIn == 0s)
        event->cause += ", so no wait will help";
}

void Probe::addSighting(const Decision &decision, std::size_t charge, Instant now)
{
    constexpr std::size_t marks = 1 << 18;
    const Subject &subject = decision.subject;
    const Charge &charged = decision.plan.charges[charge];
    const std::uint64_t id =
        hashOf(charged.counter.space, charged.counter.key, subject.address, subject.tenant);
    const double percent = percentUsed(decision.outcome.verdicts[charge].used, charged.quota.capacity());

    // Each caller's period starts at its own moment, so that they are not all reported again at once.
    const auto period = static_cast<std::uint32_t>((now.time_since_epoch() + Duration(id >> 40)) /
                                                   UsageTracker::sightingPeriod);
    const std::uint32_t mark =
        static_cast<std::uint32_t>(id >> 32) + period + (static_cast<std::uint32_t>(bandOf(percent)) << 30);
    m_recentSightings.resize(marks);
    if (m_recentSightings[id % marks] == mark || m_sightings.size() >= mostSightings)
        return;
    m_recentSightings[id % marks] = mark;
    const Verdict &verdict = decision.outcome.verdicts[charge];
    m_sightings.push_back(
        {charged.counter, subject.address, subject.tenant, subject.token, {verdict.used, verdict.resetIn}});
}

void Probe::collect(Findings &findings)
{
    Activity &activity = findings.activity;
    RouteTally routes;
    Activity taken;
    std::vector<Sighting> seen;
    {
        const std::lock_guard lock(m_mutex);
        taken = std::exchange(m_activity, {.openConnections = m_activity.openConnections,
                                           .openSockets = m_activity.openSockets});
        seen.swap(m_sightings);
        std::swap(routes, m_routes);
        m_eventIndexes.clear();
        m_eventsOfGroup.clear();
    }
    activity.counts += taken.counts;
    activity.openConnections += taken.openConnections;
    activity.openSockets += taken.openSockets;
    activity.eventsLeftOut += taken.eventsLeftOut;
    for (const EventCount &each : taken.eventCounts)
        addCount(activity.eventCounts, each.kind, each.code, each.policy, each.count);
    findings.routes.absorb(routes);
    std::move(taken.events.begin(), taken.events.end(), std::back_inserter(activity.events));
    std::move(seen.begin(), seen.end(), std::back_inserter(findings.sightings));
}

} // namespace headgate
