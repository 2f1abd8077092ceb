#include "core/manage/fleet/merging.h"

#include "core/observe/telemetry/route_tally.h"

namespace headgate {
namespace {

/// The coarsest of the reports' frames. Steps of all nodes line up, and each length divides the longer ones.
template <typename Report>
Timeframe commonFrameOf(const std::vector<Report> &reports)
{
    return std::ranges::max_element(reports, {}, [](const Report &report) { return report.frame.step; })
        ->frame;
}

template <typename Step, typename Add>
void addSteps(std::vector<Step> &sum, const Timeframe &frame, const std::vector<Step> &steps,
              const Timeframe &own, Add add, const Step &nothing = {})
{
    if (!steps.empty())
        sum.resize(frame.steps(), nothing);
    for (std::size_t i = 0; i < steps.size(); ++i) {
        if (frame.holds(own.timeOf(i)))
            add(sum[frame.indexOf(own.timeOf(i))], steps[i]);
    }
}

constexpr auto addUp = [](auto &sum, const auto &more) { sum += more; };
constexpr auto addCounts = [](auto &sum, const auto &more) { sum.counts += more.counts; };

/// Adds `items` to `sum`, where those with the same key become one.
template <typename Item, typename KeyOf, typename Add>
void addByKey(std::vector<Item> &sum, const std::vector<Item> &items, KeyOf keyOf, Add add)
{
    std::map<std::decay_t<std::invoke_result_t<KeyOf, const Item &>>, std::size_t> places;
    for (std::size_t i = 0; i < sum.size(); ++i)
        places.emplace(std::invoke(keyOf, sum[i]), i);
    for (const Item &item : items) {
        if (const auto [place, isNew] = places.emplace(std::invoke(keyOf, item), sum.size()); isNew)
            sum.push_back(item);
        else
            add(sum[place->second], item);
    }
}

template <typename Item>
void keepPage(std::vector<Item> &items, std::size_t offset, std::size_t count)
{
    items.erase(items.begin(), items.begin() + static_cast<std::ptrdiff_t>(std::min(offset, items.size())));
    items.resize(std::min(items.size(), count));
}

/// Every node records that it has taken over a policy.
bool isSameChange(const Event &a, const Event &b)
{
    return a.kind == Event::Kind::Applied && a.node != b.node && std::chrono::abs(a.time - b.time) < 10s &&
           std::tie(a.kind, a.cause, a.actor, a.reason) == std::tie(b.kind, b.cause, b.actor, b.reason);
}

void addChanges(std::vector<Event> &sum, const std::vector<Event> &changes)
{
    for (const Event &change : changes) {
        if (std::ranges::none_of(sum, [&change](const Event &known) { return isSameChange(known, change); }))
            sum.push_back(change);
    }
    std::ranges::sort(sum, std::greater(), &Event::id);
}

void addSummary(ClientSummary &sum, const Timeframe &frame, const ClientSummary &client, const Timeframe &own)
{
    if (sum.name.empty() || client.lastSeen > sum.lastSeen) {
        sum.name = client.name;
        sum.tier = client.tier;
        sum.label = client.label;
        sum.isPinned = client.isPinned;
        sum.lastSeen = client.lastSeen;
    }
    sum.counts += client.counts;
    sum.usage = std::max(sum.usage, client.usage);
    addSteps(
        sum.strip, frame, client.strip, own, [](int &peak, int other) { peak = std::max(peak, other); }, -1);
}

void addLimit(ClientLimit &sum, const ClientLimit &limit)
{
    const ClientCounts counts = sum.counts += limit.counts;
    if (std::pair(!limit.key.empty(), limit.percent()) > std::pair(!sum.key.empty(), sum.percent()))
        sum = limit;
    sum.counts = counts;
}

void addAddress(AddressHealth &sum, const AddressHealth &other)
{
    sum.busy += other.busy;
    sum.calls += other.calls;
    sum.failures += other.failures;
    if (other.state > sum.state)
        std::tie(sum.state, sum.cause) = std::tie(other.state, other.cause);
}

void addAlert(Alert &sum, const Alert &alert)
{
    const Alert lesser = alert.count > sum.count ? std::exchange(sum, alert) : alert;
    sum.since = std::min(sum.since, lesser.since);
    sum.rate += lesser.rate;
    sum.count += alert.kind == Alert::Kind::Quota ? 0 : lesser.count;
}

/// Rows stay apart by node, except those of one change or one outage.
void addRows(std::vector<EventRow> &sum, const std::vector<EventRow> &rows)
{
    const std::size_t earlier = sum.size();
    for (const EventRow &row : rows) {
        const Event &event = row.event;
        const auto end =
            sum.begin() + static_cast<std::ptrdiff_t>(event.isFault() || event.isChange() ? earlier : 0);
        const auto same = std::find_if(sum.begin(), end, [&](const EventRow &known) {
            const bool overlaps = known.since <= event.time && row.since <= known.event.time;
            return isSameChange(known.event, event) ||
                   (event.isFault() && overlaps && known.event.kind == event.kind &&
                    known.event.cause == event.cause);
        });
        if (same == end) {
            sum.push_back(row);
            continue;
        }
        same->event.repeats += event.repeats;
        same->event.time = std::max(same->event.time, event.time);
        same->since = std::min(same->since, row.since);
        for (const auto field : {&Event::client, &Event::tenant, &Event::tier, &Event::method, &Event::path,
                                 &Event::route, &Event::node}) {
            if (same->event.*field != event.*field)
                (same->event.*field).clear();
        }
    }
}

} // namespace

Attention sumOf(const std::vector<Attention> &reports)
{
    Attention sum{reports.front().time};
    for (const Attention &report : reports) {
        addByKey(
            sum.alerts, report.alerts, [](const Alert &alert) { return std::pair(alert.kind, alert.name); },
            addAlert);
        addByKey(sum.upstreams, report.upstreams, &UpstreamHealth::name,
                 [](UpstreamHealth &worst, const UpstreamHealth &other) {
                     worst.state = std::max(worst.state, other.state);
                     addByKey(worst.addresses, other.addresses, &AddressHealth::address, addAddress);
                 });
        addByKey(sum.waits, report.waits, &Waits::policy, [](Waits &all, const Waits &more) { all += more; });
    }
    sortByGravity(sum.alerts);
    return sum;
}

TrafficReport sumOf(const std::vector<TrafficReport> &reports)
{
    TrafficReport sum{commonFrameOf(reports)};
    for (const TrafficReport &report : reports) {
        addSteps(sum.steps, sum.frame, report.steps, report.frame, addUp);
        addChanges(sum.changes, report.changes);
    }
    return sum;
}

AnswerReport sumOf(const std::vector<AnswerReport> &reports)
{
    AnswerReport sum{commonFrameOf(reports)};
    for (const AnswerReport &report : reports) {
        sum.served = std::max(sum.served, report.served);
        addByKey(
            sum.routes, report.routes, [](const RouteTraffic &route) { return nameOf(route); }, addCounts);
        addByKey(sum.upstreams, report.upstreams, &UpstreamTraffic::name, addCounts);
    }
    sortByTraffic(sum.routes);
    return sum;
}

ClientReport sumOf(const std::vector<ClientReport> &reports)
{
    ClientReport sum{commonFrameOf(reports)};
    for (const ClientReport &report : reports) {
        sum.served = std::max(sum.served, report.served);
        addSummary(sum.summary, sum.frame, report.summary, report.frame);
        sum.isBlocked = sum.isBlocked || report.isBlocked;
        sum.isExempt = sum.isExempt || report.isExempt;
        addByKey(sum.limits, report.limits, &ClientLimit::policy, addLimit);
        addSteps(sum.demand, sum.frame, report.demand, report.frame, addUp);
        addByKey(sum.routes, report.routes, &ClientPart::name, addCounts);
        addByKey(sum.peers, report.peers, &ClientPart::name, addCounts);
        sum.socketCount += report.socketCount;
        sum.sockets.insert(sum.sockets.end(), report.sockets.begin(), report.sockets.end());
        addChanges(sum.changes, report.changes);
    }
    for (std::vector<ClientPart> *parts : {&sum.routes, &sum.peers})
        std::ranges::stable_sort(*parts, std::greater(),
                                 [](const ClientPart &part) { return part.counts.sent(); });
    std::ranges::stable_sort(sum.sockets, std::greater(), &OpenSocket::since);
    return sum;
}

ClientPage sumOf(const std::vector<ClientPage> &pages, const ClientQuery &query)
{
    ClientPage sum{.frame = commonFrameOf(pages)};
    std::map<std::string, ClientSummary> byName;
    for (const ClientPage &page : pages) {
        sum.total = std::max(sum.total, page.total);
        sum.active = std::max(sum.active, page.active);
        sum.isCapped = sum.isCapped || page.isCapped;
        sum.served = std::max(sum.served, page.served);
        for (const ClientSummary &client : page.clients)
            addSummary(byName[client.name], sum.frame, client, page.frame);
    }
    for (auto &[name, client] : byName)
        sum.clients.push_back(std::move(client));
    // No node knows how many of its clients the others have too, so beyond those listed these are lower
    // bounds.
    sum.total = std::max(sum.total, sum.clients.size());
    sum.active =
        std::max<std::size_t>(sum.active, std::ranges::count_if(sum.clients, [](const ClientSummary &client) {
                                  return client.counts.sent() > 0;
                              }));
    std::ranges::stable_sort(sum.clients, {}, [&query](const ClientSummary &client) {
        return rankOf(client.counts, client.usage, client.isPinned, query.order);
    });
    keepPage(sum.clients, query.offset, query.count);
    return sum;
}

KeyPage sumOf(const std::vector<KeyPage> &pages, const KeyQuery &query)
{
    using Order = KeyQuery::Order;
    KeyPage sum;
    for (const KeyPage &page : pages) {
        sum.total = std::max(sum.total, page.total);
        addByKey(
            sum.keys, page.keys, [](const KeyUsage &key) { return std::pair(key.policy, key.key); },
            [](KeyUsage &fullest, const KeyUsage &key) {
                if (key.used > fullest.used)
                    fullest = key;
            });
    }
    sum.total = std::max(sum.total, sum.keys.size());
    const auto valueOf = [order = query.order](const KeyUsage &key) {
        const std::array<std::string_view, 4> texts{key.key, key.tenant, key.policy, key.tier};
        if (order < Order::Used)
            return std::pair(0.0, texts.at(static_cast<std::size_t>(order)));
        const auto number = static_cast<double>(order == Order::Used ? key.used : key.resetIn.count());
        return std::pair(order == Order::Percent ? key.percent() : number, std::string_view());
    };
    std::ranges::stable_sort(sum.keys, [&](const KeyUsage &a, const KeyUsage &b) {
        return query.descending ? valueOf(b) < valueOf(a) : valueOf(a) < valueOf(b);
    });
    keepPage(sum.keys, query.offset, query.count);
    return sum;
}

std::vector<Event> sumOf(const std::vector<std::vector<Event>> &lists, const EventQuery &query)
{
    std::vector<Event> all;
    for (const std::vector<Event> &list : lists)
        all.insert(all.end(), list.begin(), list.end());
    std::ranges::sort(all, std::greater(), &Event::id);
    // The next page starts below the last id, which two nodes may both have given out.
    std::size_t end = std::min(all.size(), query.count);
    while (end > 0 && end < all.size() && all[end].id == all[end - 1].id)
        ++end;
    all.resize(end);
    return all;
}

EventReport sumOf(const std::vector<EventReport> &reports, const EventSearch &search)
{
    EventReport sum{commonFrameOf(reports)};
    for (const EventReport &report : reports) {
        sum.total += report.total;
        sum.unlisted += report.unlisted;
        sum.hasMore = sum.hasMore || report.hasMore;
        for (const auto &[kind, steps] : report.histogram)
            addSteps(sum.histogram[kind], sum.frame, steps, report.frame, addUp);
        for (const auto &[field, values] : report.facets)
            addByKey(sum.facets[field], values, &FacetValue::value,
                     [](FacetValue &total, const FacetValue &more) { total.count += more.count; });
        addRows(sum.rows, report.rows);
        addChanges(sum.changes, report.changes);
    }
    for (auto &[field, values] : sum.facets)
        std::ranges::stable_sort(values, std::greater(), &FacetValue::count);
    std::ranges::sort(sum.rows, std::greater(),
                      [](const EventRow &row) { return std::pair(row.event.time, row.event.id); });
    sum.hasMore = sum.hasMore || sum.rows.size() > search.count;
    keepPage(sum.rows, 0, search.count);
    return sum;
}

} // namespace headgate
