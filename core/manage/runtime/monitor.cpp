#include "core/manage/runtime/monitor.h"

#include "core/manage/runtime/client_standing.h"

#include <QTimer>

namespace headgate {
namespace {

/// One event for all of each sort that a flood left out.
std::vector<Event> remaindersOf(const Activity &activity)
{
    std::vector<Event> remainders;
    for (const EventCount &sort : activity.eventCounts) {
        std::uint64_t rest = sort.count;
        for (const Event &event : activity.events)
            rest -= event.kind == sort.kind && event.code == sort.code && event.policy == sort.policy
                        ? std::min(event.repeats, rest)
                        : 0;
        if (rest > 0)
            remainders.push_back({.time = activity.time,
                                  .kind = sort.kind,
                                  .code = sort.code,
                                  .policy = sort.policy,
                                  .repeats = rest,
                                  .isRemainder = true});
    }
    return remainders;
}

std::vector<UpstreamHealth> upstreamsOf(const Settings &settings)
{
    std::vector<UpstreamHealth> upstreams;
    upstreams.reserve(settings.upstreams.size());
    for (const UpstreamSettings &upstream : settings.upstreams)
        upstreams.push_back({upstream.name, upstream.text()});
    return upstreams;
}

} // namespace

Monitor::Monitor(const Clock &clock, const std::string &historyFile, bool isWatched)
    : m_clock(clock), m_isWatched(isWatched),
      m_history(historyFile, [this](const std::string &trouble) { warn(trouble); })
{
}

void Monitor::begin(Serving &serving, const KeyNotes &notes)
{
    m_serving = &serving;
    m_notes = &notes;
    m_alerts.emplace(upstreamsOf(serving.settings()));
}

void Monitor::followSettings(bool isWatched)
{
    m_isWatched = m_isWatched || isWatched;
    m_serving->gateway().setWatchingUsage(m_isWatched);
    m_alerts->setUpstreams(upstreamsOf(m_serving->settings()));
    if (!m_serving->webhook())
        m_alerts->setFault(Alert::Kind::WebhookFailing, std::nullopt, m_clock.wallTime());
}

void Monitor::end()
{
    if (m_second && m_second->counts.allowed + m_second->counts.refused > 0) {
        m_second->served = 1s;
        m_history.add({.time = m_clock.wallTime(), .second = m_second});
    }
    m_second.reset();
    m_alerts.reset();
    m_addresses = {};
    m_serving = nullptr;
}

void Monitor::report(const GatewayStatus &status)
{
    if (m_alerts) {
        const auto causeIf = [](bool isSo, const std::string &cause) {
            return isSo ? std::optional(cause) : std::nullopt;
        };
        m_alerts->setFault(
            Alert::Kind::StoreFailing,
            causeIf(status.storeHealth == GatewayStatus::StoreHealth::Faulty, status.storeDetail),
            m_clock.wallTime());
        m_alerts->setFault(Alert::Kind::SavingFailing,
                           causeIf(!status.savingFault.empty(), status.savingFault), m_clock.wallTime());
    }
    Q_EMIT statusChanged(status);
}

void Monitor::warnSoon(const std::string &text)
{
    QTimer::singleShot(0, this, [this, text] { warn(text); });
}

void Monitor::stamp(Event &event)
{
    event.id = m_lastEventId = std::max(m_lastEventId + 1, event.time.time_since_epoch().count());
    event.node = m_serving ? m_serving->nodes().self().name : "";
}

void Monitor::collect(WorkerStats *more)
{
    Findings findings{.activity = {.time = m_clock.wallTime()}};
    findings.activity.droppedHistoryWrites = m_history.takeDroppedWrites();
    findings.activity.droppedLogLines = m_serving->accessLog().takeDroppedLines();
    m_serving->tap().collect(findings);
    m_serving->gateway().collect(findings);
    if (more)
        more->collect(findings);
    // Each thread has its own, so 100% may stand before 80%.
    std::ranges::stable_sort(findings.quotaAlerts, {},
                             [](const QuotaAlert &each) { return std::pair(each.time, each.used); });
    raise(findings.quotaAlerts, findings.activity);
    m_addresses.follow(findings.activity);
    m_waits.add(findings.activity);
    for (Event &event : findings.activity.events)
        stamp(event);
    m_serving->usage().watch(std::move(findings.samples), m_clock.now());
    if (Webhook *webhook = m_serving->webhook())
        findings.activity.webhooksWaiting = webhook->outbox().waiting();
    Q_EMIT activityReported(findings.activity);
    if (m_isWatched)
        keep(std::move(findings));
    if (Webhook *webhook = m_serving->webhook()) {
        webhook->follow(attention(), m_serving->nodes().self().name);
        webhook->outbox().tick();
        m_alerts->setFault(Alert::Kind::WebhookFailing, webhook->outbox().failure(), m_clock.wallTime());
    }
}

void Monitor::raise(const std::vector<QuotaAlert> &alerts, Activity &activity)
{
    for (const QuotaAlert &alert : alerts) {
        activity.events.push_back({.time = alert.time,
                                   .kind = Event::Kind::Quota,
                                   .client = alert.address,
                                   .tenant = alert.tenant,
                                   .tier = alert.tier,
                                   .policy = alert.policy,
                                   .key = alert.key,
                                   .used = alert.used,
                                   .limit = alert.limit,
                                   .window = alert.window,
                                   .cause = concat(alert.percent, '%')});
        m_alerts->add(alert);
        if (Webhook *webhook = m_serving->webhook())
            webhook->post(alert, m_serving->nodes().self().name);
    }
    if (!alerts.empty())
        m_serving->counters().saveSoon();
}

void Monitor::keep(Findings findings)
{
    Activity &activity = findings.activity;
    m_routes.add(findings.tallies.routes);
    m_alerts->add(findings.tallies, activity.time);
    for (Event &remainder : activity.eventsLeftOut > 0 ? remaindersOf(activity) : std::vector<Event>())
        stamp(activity.events.emplace_back(std::move(remainder)));

    HistoryBatch batch{activity.time, std::move(activity.events), std::move(findings.tallies)};
    addUp(activity, batch);
    const Tallies &tallies = batch.tallies;
    if (batch.second || !batch.events.empty() || !tallies.callers.empty() || !tallies.upstreams.empty())
        m_history.add(std::move(batch));
}

void Monitor::addUp(const Activity &activity, HistoryBatch &batch)
{
    constexpr std::size_t sharesInGroup = 10;
    constexpr Duration longestGap = 5s;

    if (!m_second)
        m_second = {activity.time};
    m_second->counts += activity.counts;
    m_second->openSockets = std::max(m_second->openSockets, activity.openSockets);
    if (startOfStep(activity.time, 1s) == startOfStep(m_second->time, 1s))
        return;
    // After a sleep or a jump of the clock, the time between two samples says nothing about rates.
    const Duration elapsed = activity.time - m_second->time;
    m_second->served = elapsed > 0s && elapsed < longestGap ? elapsed : 1s;
    m_second->time = activity.time;
    batch.second = std::exchange(m_second, Series::Traffic{activity.time});
    refreshUsage();
    batch.usage = m_serving->usage().sample(sharesInGroup, *m_notes);
    std::ranges::move(m_serving->usage().readings(), std::back_inserter(batch.tallies.callers));
}

void Monitor::record(Event change)
{
    if (!m_isWatched)
        return;
    change.time = m_clock.wallTime();
    stamp(change);
    if (m_alerts)
        m_alerts->noteChange(change);
    if (m_alerts && change.kind == Event::Kind::Applied)
        m_alerts->quotas().forgetIf(
            [this](const QuotaAlert &alert) { return hasMoreRoomThan(alert, *m_serving->snapshot()); });
    m_history.add({change.time, {change}});
}

Attention Monitor::attention() const
{
    if (!m_alerts)
        return {m_clock.wallTime()};
    Attention attention = m_alerts->attention(m_clock.wallTime());
    m_addresses.describe(attention.upstreams);
    if (const std::shared_ptr<const Snapshot> &snapshot = m_serving->snapshot()) {
        for (const Policy &policy : snapshot->file().policies) {
            if (policy.queue || policy.delayAfter)
                attention.waits.push_back(m_waits.of(policy.name));
        }
    }
    return attention;
}

void Monitor::refreshUsage()
{
    m_serving->usage().refresh(m_clock.now(), m_serving->stores().usesRedis() ? 2000 : SIZE_MAX);
}

void Monitor::listNodes(Callback<std::vector<FleetNode>> done)
{
    if (!m_serving)
        return done(std::vector<FleetNode>());
    m_serving->nodes().list(answeredEvenIfDropped(std::move(done)));
}

void Monitor::listRoutes(Callback<std::vector<SeenRoute>> done)
{
    std::vector<SeenRoute> seen;
    for (const RouteTraffic &route : m_routes.routes())
        seen.push_back({route.method, route.path, route.route, route.counts.requests, route.counts.refused});
    done(std::move(seen));
}

void Monitor::readSeries(const SeriesQuery &query, Callback<Series> done)
{
    m_history.read<Series>(
        [query, now = m_clock.wallTime()](HistoryTables &tables) { return tables.series(query, now); },
        std::move(done));
}

} // namespace headgate
