#include "core/manage/runtime/reporter.h"

#include "core/manage/runtime/client_standing.h"
#include "core/observe/request_log/access_log_search.h"

namespace headgate {
namespace {

Result<EventFilter> filterOf(std::string_view text)
{
    Result<EventFilter> filter = EventFilter::parse(text);
    if (!filter)
        return Error{.message = filter.error().message, .field = "filter"};
    return filter;
}

} // namespace

template <typename T, typename Ask>
void Reporter::read(const TimeRange &range, Ask ask, Callback<T> done)
{
    const WallTime now = m_clock.wallTime();
    if (range.from && range.to && *range.from >= *range.to)
        return done(Error{.message = R"("from" must be before "to")", .field = "from"});
    if (!range.from && range.span <= 0s)
        return done(Error{.message = R"("span" must be longer than 0)", .field = "span"});
    m_monitor.history().read<T>(
        [ask = std::move(ask), now](HistoryTables &tables) { return ask(tables, now); }, std::move(done));
}

void Reporter::readAttention(Callback<Attention> done)
{
    done(m_monitor.attention());
}

void Reporter::readTraffic(const TimeRange &range, Callback<TrafficReport> done)
{
    read(
        range, [range](HistoryTables &tables, WallTime now) { return tables.traffic(range, now); },
        std::move(done));
}

void Reporter::readAnswers(const TimeRange &range, Callback<AnswerReport> done)
{
    read(
        range, [range](HistoryTables &tables, WallTime now) { return tables.answers(range, now); },
        std::move(done));
}

ClientHints Reporter::hintsFor(const ClientQuery &query) const
{
    ClientHints hints{m_notes.pinned};
    if (query.search.empty())
        return hints;
    if (Serving *serving = m_monitor.serving())
        hints.matches = clientsMeantBy(query.search, query.kind, *serving, m_clock.wallTime());
    for (const auto &[key, label] : m_notes.labels) {
        if (holdsIgnoringCase(label, query.search))
            hints.matches.insert(key);
    }
    return hints;
}

void Reporter::addNotes(ClientSummary &client) const
{
    client.isPinned = m_notes.pinned.contains(client.name);
    if (const auto label = m_notes.labels.find(client.name); label != m_notes.labels.end())
        client.label = label->second;
}

void Reporter::listClients(const ClientQuery &query, Callback<ClientPage> done)
{
    read<ClientPage>(
        query.range,
        [query, hints = hintsFor(query)](HistoryTables &tables, WallTime now) {
            return tables.clients(query, hints, now);
        },
        [this, isTenant = query.kind == ClientKind::Tenant, done = std::move(done)](Result<ClientPage> page) {
            const Serving *serving = m_monitor.serving();
            for (ClientSummary &client : page ? std::span(page->clients) : std::span<ClientSummary>()) {
                addNotes(client);
                client.usage = serving ? client.usage : 0;
                if (!isTenant)
                    client.tier.clear();
                else if (const Tier *tier =
                             serving ? presentTierOf(*serving->snapshot(), client.name, client.tier)
                                     : nullptr;
                         serving)
                    client.tier = tier ? tier->name : "";
            }
            done(std::move(page));
        });
}

void Reporter::readClient(const ClientReportQuery &query, Callback<ClientReport> done)
{
    if (query.client.name.empty())
        return done(Error{.message = R"(give the client's "name")", .field = "name"});
    read<ClientReport>(
        query.range, [query](HistoryTables &tables, WallTime now) { return tables.client(query, now); },
        [this, client = query.client, done = std::move(done)](Result<ClientReport> report) {
            if (report)
                addNotes(report->summary);
            if (Serving *serving = m_monitor.serving(); serving && report)
                addStanding(client, *std::move(report), *serving, m_clock, done);
            else
                done(std::move(report));
        });
}

void Reporter::listKeys(const KeyQuery &query, Callback<KeyPage> done)
{
    Serving *serving = m_monitor.serving();
    if (!serving)
        return done(KeyPage());
    // Quiet counters are read in full only for someone who looks at them.
    if (m_allReadUnder.lock() != serving->snapshot() || m_clock.now() - m_allReadAt >= 1s) {
        m_allReadAt = m_clock.now();
        m_allReadUnder = serving->snapshot();
        serving->usage().makeAllDue();
        m_monitor.refreshUsage();
    }
    done(serving->usage().keys(query, m_notes));
}

void Reporter::listEvents(const EventQuery &query, Callback<std::vector<Event>> done)
{
    const Result<EventFilter> filter = filterOf(query.filter);
    if (!filter)
        return done(filter.error());
    read(
        {.from = query.from, .to = query.to},
        [filter = *filter, query](HistoryTables &tables, WallTime /*now*/) {
            return tables.events(filter, query);
        },
        std::move(done));
}

void Reporter::searchEvents(const EventSearch &search, Callback<EventReport> done)
{
    const Result<EventFilter> filter = filterOf(search.filter);
    if (!filter)
        return done(filter.error());
    read(
        search.range,
        [filter = *filter, search, log = m_monitor.serving() ? m_monitor.serving()->accessLog().path() : "",
         node = m_monitor.serving() ? m_monitor.serving()->nodes().self().name : ""](HistoryTables &tables,
                                                                                     WallTime now) {
            EventReport report = tables.searchEvents(filter, search, now);
            // Only the access log has the requests that passed, and each of those that one event stands for.
            const std::string_view id = report.rows.empty() && !log.empty() ? filter.soleRequestId() : "";
            if (std::optional<Event> logged = id.empty() ? std::nullopt : findInAccessLog(log, id)) {
                logged->node = node;
                report.rows.push_back({*logged, logged->time});
                report.total = 1;
            }
            return report;
        },
        std::move(done));
}

} // namespace headgate
