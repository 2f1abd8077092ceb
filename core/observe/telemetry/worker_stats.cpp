#include "core/observe/telemetry/worker_stats.h"

#include "core/observe/telemetry/shown_text.h"
#include "core/observe/telemetry/text_hash.h"
#include "core/observe/telemetry/usage_tracker.h"

namespace headgate {
namespace {

using Subject = Event::Subject;

Subject subjectOf(const Decision &decision)
{
    if (!decision.plan.isOfRequest)
        return Subject::Message;
    return decision.context.request.websocket ? Subject::Handshake : Subject::Request;
}

/// An answer may repeat the path, and so what `shownPath` hides.
std::string shownAnswer(const RequestContext &context, std::string_view text)
{
    std::string answer = shownText(text);
    const std::string path = shownPath(context);
    if (const std::string sent = shownText(context.request.path()); sent != path && !sent.empty()) {
        for (std::size_t at = answer.find(sent); at != std::string::npos;
             at = answer.find(sent, at + path.size()))
            answer.replace(at, sent.size(), path);
    }
    return answer;
}

} // namespace

void WorkerStats::recordDecision(const Decision &decision, const SentReply &sent, Instant now,
                                 WallTime wallTime)
{
    const Plan &plan = decision.plan;
    const std::lock_guard lock(m_mutex);
    const bool isTurnedAway = plan.refusesAnyway();
    ++(decision.refusedBy || isTurnedAway ? m_activity.counts.refused : m_activity.counts.allowed);
    m_activity.counts.wouldRefuse += wouldBeRefused(decision) ? 1 : 0;
    m_activity.counts.messages += plan.isOfRequest ? 0 : 1;
    m_activity.counts.storeRetries += decision.outcome.retries;
    if (const std::string &fault = decision.outcome.fault; !fault.empty()) {
        ++m_activity.counts.storeFaults;
        if (Event *event = addEvent(Event::Kind::StoreFault, subjectOf(decision), decision.context, sent,
                                    fault, wallTime))
            event->cause = shownText(fault);
    }
    if (decision.refusedBy) {
        if (decision.outcome.verdicts[*decision.refusedBy].isKnown)
            addLimitEvent(Event::Kind::Refusal, decision, *decision.refusedBy, sent, wallTime);
    } else if (isTurnedAway) {
        const Event::Kind kind =
            plan.disposition == Plan::Disposition::Deny ? Event::Kind::TurnedAway : Event::Kind::BadRequest;
        if (Event *event =
                addEvent(kind, subjectOf(decision), decision.context, sent, plan.problem, wallTime))
            event->cause = shownText(plan.problem);
    } else if (decision.waitsFor) {
        addLimitEvent(Event::Kind::Waited, decision, *decision.waitsFor, {}, wallTime);
    }
    if (isWatching())
        tally(decision);
    for (std::size_t i = 0; i < plan.charges.size(); ++i) {
        const Verdict &verdict = decision.outcome.verdicts[i];
        if (plan.charges[i].mode == Charge::Mode::Observe || !verdict.isKnown)
            continue;
        if (plan.charges[i].mode == Charge::Mode::Shadow && !verdict.allowed)
            addLimitEvent(Event::Kind::Shadow, decision, i, {}, wallTime);
        else if (verdict.warned)
            addLimitEvent(Event::Kind::Warning, decision, i, {}, wallTime);
        if (verdict.ban == Verdict::Ban::Begun)
            addLimitEvent(Event::Kind::Ban, decision, i, {}, wallTime);
        if (verdict.percentReached > verdict.percentBefore)
            addQuotaAlerts(decision, i, wallTime);
        if (isWatching() && !plan.charges[i].onlyChecksBan)
            addSample(decision, i, now);
    }
}

void WorkerStats::recordSettlement(const RequestContext &context, const Quote &quote, const SettledCost &cost,
                                   int status, WallTime wallTime)
{
    if (cost.problem.empty() && !isWatching())
        return;
    const std::lock_guard lock(m_mutex);
    const std::string &policy = quote.policy->name;
    if (isWatching() && m_routes.countsOf(context))
        m_clients.countSettled(context, m_routes.lastName(), quote, cost.cost);
    if (Event *event = cost.problem.empty()
                           ? nullptr
                           : addEvent(Event::Kind::CostMissing, Subject::Request, context, {status}, policy,
                                      wallTime, policy, quote.counter.key)) {
        event->policy = policy;
        event->key = quote.counter.key;
        event->used = cost.cost;
        event->cause = cost.problem;
    }
}

void WorkerStats::tally(const Decision &decision)
{
    if (AnswerCounts *route = m_routes.countsOf(decision.context)) {
        ++(decision.plan.isOfRequest ? route->requests : route->messages);
        route->refused += decision.plan.isOfRequest && decision.refuses() ? 1 : 0;
    }
    m_clients.count(decision, m_routes.lastName());
}

void WorkerStats::recordCandidateRefusal(const Decision &decision, WallTime wallTime)
{
    if (!decision.refusedBy)
        return recordFault(Event::Kind::Shadow, decision.context, {}, decision.plan.problem, wallTime);
    const std::lock_guard lock(m_mutex);
    addLimitEvent(Event::Kind::Shadow, decision, *decision.refusedBy, {}, wallTime);
}

void WorkerStats::recordFault(Event::Kind kind, const RequestContext &context, const SentReply &sent,
                              std::string_view cause, WallTime wallTime)
{
    const std::lock_guard lock(m_mutex);
    m_activity.counts.upstreamFaults += kind == Event::Kind::UpstreamFault ? 1 : 0;
    const bool isOfSocket = kind == Event::Kind::Closed || sent.closesSocket;
    const Subject subject = isOfSocket                  ? Subject::Socket
                            : context.request.websocket ? Subject::Handshake
                                                        : Subject::Request;
    if (Event *event = addEvent(kind, subject, context, sent, cause, wallTime))
        event->cause = shownText(cause);
}

UpstreamActivity &WorkerStats::activityOf(std::string_view upstream)
{
    for (UpstreamActivity &known : m_upstreams) {
        if (known.traffic.name == upstream)
            return known;
    }
    return m_upstreams.emplace_back(UpstreamActivity{{std::string(upstream)}});
}

void WorkerStats::recordUpstreamCall(std::string_view upstream)
{
    if (!isWatching())
        return;
    const std::lock_guard lock(m_mutex);
    ++activityOf(upstream).traffic.counts.requests;
}

void WorkerStats::recordUpstreamAnswer(const RequestContext &context, std::string_view upstream, int status,
                                       Duration wait)
{
    const std::lock_guard lock(m_mutex);
    ++m_activity.counts.upstreamAnswers;
    m_activity.counts.upstreamTime += wait;
    if (!isWatching())
        return;
    activityOf(upstream).traffic.counts.addAnswer(status, wait);
    if (AnswerCounts *route = m_routes.countsOf(context))
        route->addAnswer(status, wait);
}

void WorkerStats::recordUpstreamFailure(const RequestContext &context, std::string_view upstream,
                                        std::string_view cause)
{
    if (!isWatching())
        return;
    const std::lock_guard lock(m_mutex);
    UpstreamActivity &activity = activityOf(upstream);
    ++activity.traffic.counts.unanswered;
    activity.cause = shownText(cause);
    if (AnswerCounts *route = m_routes.countsOf(context))
        ++route->unanswered;
}

void WorkerStats::recordRequest(std::string_view route, std::string_view upstream, int status, Duration time,
                                std::optional<int> callStatus, Duration callTime)
{
    const std::lock_guard lock(m_mutex);
    auto [entry, end] = m_requests.equal_range(route);
    entry =
        std::find_if(entry, end, [upstream](const auto &each) { return each.second.upstream == upstream; });
    if (entry == end)
        entry = m_requests.emplace(route, RequestCounts{std::string(route), std::string(upstream)});
    entry->second.requests.add(status, time);
    if (callStatus)
        entry->second.calls.add(*callStatus, callTime);
}

void WorkerStats::recordWaitBegun(const std::string &policy)
{
    const std::lock_guard lock(m_mutex);
    ++m_waits[policy].waits.waiting;
}

void WorkerStats::recordWaitEnded(const std::string &policy, WaitEnding ending, Duration time)
{
    const std::lock_guard lock(m_mutex);
    auto &[waits, times] = m_waits[policy];
    --waits.waiting;
    if (ending != WaitEnding::Served) {
        ++(ending == WaitEnding::Left ? waits.left : waits.refused);
        return;
    }
    waits += {.served = 1, .time = time, .longest = time};
    times.add(200, time);
}

void WorkerStats::recordConnections(int change)
{
    const std::lock_guard lock(m_mutex);
    m_activity.openConnections += change;
}

void WorkerStats::recordSockets(int change)
{
    const std::lock_guard lock(m_mutex);
    m_activity.openSockets += change;
}

Event *WorkerStats::addEvent(Event::Kind kind, Subject subject, const RequestContext &context,
                             const SentReply &sent, std::string_view about, WallTime wallTime,
                             std::string_view policy, std::string_view key)
{
    const std::uint64_t ofSort = addCount(m_activity.eventCounts, kind, sent.code, policy, 1);
    const std::string_view route = context.route ? std::string_view(context.route->label) : "";
    const std::uint64_t group =
        hashOf(static_cast<std::uint64_t>(subject) << 24 | static_cast<std::uint64_t>(kind) << 16 | sent.code,
               context.address, context.tenant, route, about);
    const std::string call = shownCall(context);
    std::uint64_t id = hashOf(group, context.request.method, context.request.path(), key, call);
    // A caller that varies its path must not crowd out the events of all others.
    const auto listed = m_eventsOfGroup.find(group);
    const bool isOneOfMany =
        listed != m_eventsOfGroup.end() && listed->second >= maxEventsOfGroup && !m_eventIndexes.contains(id);
    if (isOneOfMany)
        id = group;
    if (const auto known = m_eventIndexes.find(id); known != m_eventIndexes.end()) {
        ++m_activity.events[known->second].repeats;
        return nullptr;
    }
    if (m_activity.events.size() >= (ofSort <= eventsOfEachSort ? 2 * maxEvents : maxEvents)) {
        ++m_activity.eventsLeftOut;
        return nullptr;
    }
    m_eventIndexes.emplace(id, m_activity.events.size());
    ++m_eventsOfGroup[group];
    return &m_activity.events.emplace_back(
        Event{.time = wallTime,
              .kind = kind,
              .code = sent.code,
              .client = context.address,
              .tenant = context.tenant,
              .tier = context.tier ? context.tier->name : "",
              .method = shownText(context.request.method),
              .path = isOneOfMany ? "(other paths)" : shownPath(context),
              .route = std::string(route),
              .answer = shownAnswer(context, sent.text),
              .subject = subject,
              .closedSocket = sent.closesSocket || subject == Subject::Socket,
              .requestId = std::string(context.request.id),
              .protocol = std::string(shownProtocol(context)),
              .call = isOneOfMany ? "" : call});
}

void WorkerStats::addLimitEvent(Event::Kind kind, const Decision &decision, std::size_t charge,
                                const SentReply &sent, WallTime wallTime)
{
    const std::string &policy = decision.plan.policies[charge]->name;
    const Charge &charged = decision.plan.charges[charge];
    const std::string_view queueRefusal = kind == Event::Kind::Refusal ? decision.queueRefusal : "";
    Event *event =
        addEvent(kind, subjectOf(decision), decision.context, sent,
                 queueRefusal.empty() ? policy : queueRefusal, wallTime, policy, charged.counter.key);
    if (!event)
        return;
    event->policy = policy;
    event->key = charged.counter.key;
    event->used = decision.outcome.verdicts[charge].used;
    event->limit = charged.quota.capacity();
    event->window = charged.quota.window;
    const RequestContext &context = decision.context;
    event->source = context.snapshot->sourceOf(*decision.plan.policies[charge], charged.counter.key,
                                               context.tier, context.token);
    event->retryIn = std::max(decision.waitOf(charge, wallTime).value_or(0s), Duration());
    const Verdict &verdict = decision.outcome.verdicts[charge];
    event->action = verdict.ban == Verdict::Ban::None ? "" : "ban";
    if (kind == Event::Kind::Ban) {
        event->used = verdict.banNumber;
        event->retryIn = verdict.bannedFor;
    } else if (verdict.ban == Verdict::Ban::Running) {
        event->cause = "the key is banned";
    } else if (kind == Event::Kind::Waited) {
        event->retryIn = decision.queuedFor + decision.delay;
    } else {
        event->cause = queueRefusal;
    }
    if (!decision.exceedsLimit(charge) || kind == Event::Kind::Ban)
        return;
    const Count cost = charged.members.empty() ? charged.cost : std::ssize(charged.members);
    event->cause = charged.quota.limit == 0
                       ? "the key is blocked, by a limit of 0"
                       : concat("its cost of ", cost, " is above the whole limit of ", event->limit);
    if (event->retryIn == 0s)
        event->cause += ", so no wait will help";
}

void WorkerStats::addQuotaAlerts(const Decision &decision, std::size_t charge, WallTime wallTime)
{
    const Policy &policy = *decision.plan.policies[charge];
    const Charge &charged = decision.plan.charges[charge];
    const Verdict &verdict = decision.outcome.verdicts[charge];
    const RequestContext &context = decision.context;
    for (const int percent : policy.billing->alerts) {
        if (percent <= verdict.percentBefore || percent > verdict.percentReached)
            continue;
        addCount(m_activity.eventCounts, Event::Kind::Quota, 0, policy.name, 1);
        if (m_quotaAlerts.size() < maxQuotaAlerts)
            m_quotaAlerts.push_back({wallTime, policy.name, charged.counter.key, context.tenant,
                                     context.tier ? context.tier->name : "", context.address, percent,
                                     verdict.used, charged.quota.limit, charged.period.start,
                                     charged.period.end, charged.quota.window, policy.shadow});
        else
            ++m_activity.eventsLeftOut;
    }
}

void WorkerStats::addSample(const Decision &decision, std::size_t charge, Instant now)
{
    constexpr std::size_t marks = 1 << 18;
    const RequestContext &context = decision.context;
    const Charge &charged = decision.plan.charges[charge];
    const std::uint64_t id =
        hashOf(charged.counter.space, charged.counter.key, context.address, context.tenant);
    const double percent = percentUsed(decision.outcome.verdicts[charge].used, charged.quota.capacity());

    // Each caller's period starts at its own moment, so that they are not all reported again at once.
    const auto period = static_cast<std::uint32_t>((now.time_since_epoch() + Duration(id >> 40)) /
                                                   UsageTracker::samplePeriod);
    const std::uint32_t mark =
        static_cast<std::uint32_t>(id >> 32) + period + (static_cast<std::uint32_t>(bandOf(percent)) << 30);
    m_recentSamples.resize(marks);
    if (m_recentSamples[id % marks] == mark || m_samples.size() >= maxSamples)
        return;
    m_recentSamples[id % marks] = mark;
    const Verdict &verdict = decision.outcome.verdicts[charge];
    m_samples.push_back(
        {charged.counter, context.address, context.tenant, context.token, {verdict.used, verdict.resetIn}});
}

void WorkerStats::collect(Findings &findings)
{
    Activity &activity = findings.activity;
    RouteTally routes;
    ClientTally clients;
    std::vector<UpstreamActivity> upstreams;
    Activity taken;
    std::vector<UsageSample> seen;
    std::vector<QuotaAlert> quotaAlerts;
    // With room for a little more than last time, the worker need not grow them.
    clients.reserve(m_lastCallers + m_lastCallers / 4);
    seen.reserve(m_lastSamples + m_lastSamples / 4);
    {
        const std::lock_guard lock(m_mutex);
        taken = std::exchange(m_activity, {.openConnections = m_activity.openConnections,
                                           .openSockets = m_activity.openSockets});
        seen.swap(m_samples);
        quotaAlerts.swap(m_quotaAlerts);
        std::swap(routes, m_routes);
        std::swap(clients, m_clients);
        upstreams.swap(m_upstreams);
        for (auto &[route, counts] : std::exchange(m_requests, {}))
            activity.requests.push_back(std::move(counts));
        for (auto &[policy, counts] : m_waits) {
            activity.waits.push_back(std::exchange(counts, {{.waiting = counts.waits.waiting}}));
            activity.waits.back().waits.policy = policy;
        }
        std::erase_if(m_waits, [](const auto &entry) { return entry.second.waits.waiting == 0; });
        m_eventIndexes.clear();
        m_eventsOfGroup.clear();
    }
    m_lastCallers = clients.size();
    m_lastSamples = seen.size();
    activity.counts += taken.counts;
    activity.openConnections += taken.openConnections;
    activity.openSockets += taken.openSockets;
    activity.eventsLeftOut += taken.eventsLeftOut;
    for (const EventCount &each : taken.eventCounts)
        addCount(activity.eventCounts, each.kind, each.code, each.policy, each.count);
    const auto moveTo = [](auto &all, auto own) {
        if (all.empty())
            all = std::move(own);
        else
            std::move(own.begin(), own.end(), std::back_inserter(all));
    };
    moveTo(activity.events, std::move(taken.events));
    moveTo(findings.quotaAlerts, std::move(quotaAlerts));
    moveTo(findings.samples, std::move(seen));
    moveTo(findings.tallies.callers, std::move(clients).take());
    moveTo(findings.tallies.routes, routes.routes());
    moveTo(findings.tallies.upstreams, std::move(upstreams));
}

} // namespace headgate
