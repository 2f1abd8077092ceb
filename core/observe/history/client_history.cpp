#include "core/observe/history/client_history.h"

#include <boost/iterator/transform_iterator.hpp>

namespace headgate {
namespace {

using NameSlot = TallyTable::Slot;

// A client's cell is its counts. That of a part has its demand too.
constexpr std::uint32_t peakBit = 1 << 3;
constexpr CellShape clientShape{4, peakBit};
constexpr CellShape partShape{7, peakBit};

// A part's name is its client's, a line feed, one of these, and its own.
constexpr char policyMark = 'p';
constexpr char routeMark = 'r';
constexpr char peerMark = 'c';

/// The tracker reads each counter in use again within this time.
constexpr Duration usageHolds = 75s;

std::array<std::uint64_t, partShape.width> cellOf(const ClientCounts &counts, const Demand &demand = {})
{
    return {counts.allowed, counts.refused,     counts.wouldRefuse,    counts.peak,
            demand.cost,    demand.refusedCost, demand.wouldRefuseCost};
}

ClientCounts countsIn(const std::uint64_t *cell)
{
    return {cell[0], cell[1], cell[2], cell[3]};
}

Demand demandIn(const std::uint64_t *cell)
{
    return {cell[4], cell[5], cell[6], cell[3]};
}

std::vector<int> stripOf(const TallyTable::Cells &steps)
{
    std::vector<int> strip;
    for (std::size_t at = 0; at < steps.size(); at += clientShape.width) {
        const ClientCounts counts = countsIn(&steps[at]);
        strip.push_back(counts.sent() + counts.peak == 0 ? -1 : static_cast<int>(counts.peak));
    }
    return strip;
}

std::vector<NameSlot> slotsMatching(const NameRegistry &names, const ClientQuery &query,
                                    const ClientHints &hints)
{
    std::vector<NameSlot> slots;
    for (const std::string &name : query.names) {
        if (const std::optional<NameSlot> slot = names.find(name); slot && !contains(slots, *slot))
            slots.push_back(*slot);
    }
    if (!query.names.empty())
        return slots;
    for (NameSlot slot = 0; slot < names.entries().size(); ++slot) {
        if (names.generationOf(slot) &&
            (query.search.empty() || holdsIgnoringCase(names.entries()[slot].name, query.search)))
            slots.push_back(slot);
    }
    for (const std::string &name : hints.matches) {
        if (const std::optional<NameSlot> slot = names.find(name);
            slot && !holdsIgnoringCase(name, query.search))
            slots.push_back(*slot);
    }
    return slots;
}

void keepBusiest(std::vector<ClientPart> &parts)
{
    std::erase_if(parts, [](const ClientPart &part) { return part.counts.sent() == 0; });
    std::ranges::stable_sort(parts, std::greater(),
                             [](const ClientPart &part) { return part.counts.sent(); });
}

} // namespace

ClientHistory::ClientHistory(Database &database, std::int64_t bytesInLevel)
    : m_tenants{{database, {1, clientShape, clientsKept}, bytesInLevel},
                {database, {2, partShape, 4 * clientsKept}, bytesInLevel}},
      m_addresses{{database, {3, clientShape, clientsKept}, bytesInLevel},
                  {database, {4, partShape, 4 * clientsKept}, bytesInLevel}}
{
}

std::array<TallyTable *, 4> ClientHistory::tables()
{
    return {&m_tenants.clients, &m_tenants.parts, &m_addresses.clients, &m_addresses.parts};
}

void ClientHistory::add(std::span<const CallerActivity> callers, WallTime now)
{
    for (const CallerActivity &caller : callers) {
        add(ClientKind::Tenant, caller, now);
        add(ClientKind::Address, caller, now);
    }
}

void ClientHistory::add(ClientKind kind, const CallerActivity &caller, WallTime now)
{
    const bool isTenant = kind == ClientKind::Tenant;
    const std::string &name = isTenant ? caller.tenant : caller.address;
    OfKind &own = of(kind);
    ClientCounts counts = caller.counts;
    for (const PolicyActivity &policy : caller.policies) {
        if (isTenant || policy.isOfAddress)
            counts.peak = std::max(counts.peak, policy.counts.peak);
    }
    const std::optional<NameSlot> slot =
        own.clients.add(name, cellOf(counts).data(), counts.sent(), caller.tier);
    if (!slot)
        return;

    const auto addPart = [&](char mark, const std::string &part, const auto &cell) {
        m_partName.clear();
        append(m_partName, name, '\n', mark, part);
        if (!part.empty())
            own.parts.add(m_partName, cell.data(), counts.sent());
    };
    for (const PolicyActivity &policy : caller.policies) {
        if (!isTenant && !policy.isOfAddress)
            continue;
        own.noteUsage(*slot, policy, now);
        addPart(policyMark, policy.policy, cellOf(policy.counts, policy.demand));
    }
    if (counts.sent() == 0)
        return;
    addPart(routeMark, caller.route, cellOf(caller.counts));
    addPart(peerMark, isTenant ? caller.address : caller.tenant, cellOf(caller.counts));
}

void ClientHistory::addPeak(const ClientId &client, std::uint64_t percent)
{
    of(client.kind).clients.add(client.name, cellOf({.peak = percent}).data(), 1);
}

void ClientHistory::OfKind::noteUsage(NameSlot slot, const PolicyActivity &policy, WallTime now)
{
    usage.resize(clients.names().entries().size());
    const Usage heard{now, clients.names().entries()[slot].generation,
                      static_cast<std::uint32_t>(TextHash()(policy.policy)),
                      static_cast<int>(policy.counts.peak)};
    // One policy may have several counters of the client's, which are heard of at about the same time.
    const Usage &known = usage[slot];
    if (heard.percent >= usageOf(slot, now) || (heard.policy == known.policy && now - known.time >= 900ms))
        usage[slot] = heard;
}

int ClientHistory::OfKind::usageOf(NameSlot slot, WallTime now) const
{
    const bool holds = slot < usage.size() && clients.names().owns(slot, usage[slot].generation) &&
                       std::chrono::abs(now - usage[slot].time) < usageHolds;
    return holds ? usage[slot].percent : 0;
}

ClientSummary ClientHistory::OfKind::summaryOf(NameSlot slot, const std::uint64_t *cell, WallTime now) const
{
    const NameRegistry::Entry &entry = clients.names().entries()[slot];
    return {.name = entry.name,
            .counts = countsIn(cell),
            .usage = usageOf(slot, now),
            .tier = entry.note,
            .lastSeen = entry.lastSeen};
}

Timeframe ClientHistory::frameOf(const TimeRange &range, WallTime now)
{
    Timeframe frame = Timeframe::of(range, now);
    for (const TallyTable *table : tables()) {
        // A longer step moves the start back, where history may be coarser still.
        while (table->finestStepAt(frame.from) > frame.step)
            frame = Timeframe::of(range, now, table->finestStepAt(frame.from));
    }
    return frame;
}

void ClientHistory::OfKind::rank(const ClientQuery &query, const ClientHints &hints,
                                 const TallyTable::Cells &totals, WallTime now)
{
    const NameRegistry &names = clients.names();
    const std::size_t end =
        std::min(query.offset, names.entries().size()) + std::min(query.count, names.entries().size());
    const bool isByUsage = query.order == ClientQuery::Order::Usage;
    Ranking::Basis basis{clients.revision(), query.order,  end,          query.search,
                         query.names,        hints.pinned, hints.matches};
    if (ranking.basis == basis && !isByUsage)
        return;

    std::vector<bool> isPinned(names.entries().size());
    for (const std::string &name : hints.pinned) {
        if (const std::optional<NameSlot> slot = names.find(name))
            isPinned[*slot] = true;
    }
    const auto countsOf = [&totals](NameSlot slot) { return countsIn(&totals[slot * clientShape.width]); };
    const auto withRank = [&](NameSlot slot) {
        return std::pair(
            rankOf(countsOf(slot), isByUsage ? usageOf(slot, now) : 0, isPinned[slot], query.order), slot);
    };
    const std::vector<NameSlot> matching = slotsMatching(names, query, hints);
    std::vector<decltype(withRank(0))> ranked(std::min(end, matching.size()));
    std::partial_sort_copy(boost::make_transform_iterator(matching.begin(), withRank),
                           boost::make_transform_iterator(matching.end(), withRank), ranked.begin(),
                           ranked.end(), [&names](const auto &a, const auto &b) {
                               return a.first != b.first
                                          ? a.first < b.first
                                          : names.entries()[a.second].name < names.entries()[b.second].name;
                           });
    ranking = {.basis = std::move(basis), .total = matching.size()};
    ranking.active =
        std::ranges::count_if(matching, [&](NameSlot slot) { return countsOf(slot).sent() > 0; });
    for (const auto &each : ranked)
        ranking.slots.push_back(each.second);
}

ClientPage ClientHistory::list(const ClientQuery &query, const ClientHints &hints, WallTime now)
{
    OfKind &own = of(query.kind);
    const Timeframe frame = frameOf(query.range, now);
    const TallyTable::Cells &totals = own.clients.totals(frame);
    own.rank(query, hints, totals, now);
    ClientPage page{.total = own.ranking.total,
                    .active = own.ranking.active,
                    .isCapped = own.clients.names().isCapped(),
                    .frame = frame};

    Ranking &ranking = own.ranking;
    const std::span slots = std::span(ranking.slots).subspan(std::min(query.offset, ranking.slots.size()));
    for (const NameSlot slot : slots)
        page.clients.push_back(own.summaryOf(slot, &totals[slot * clientShape.width], now));
    if (!query.strips)
        return page;
    if (const std::tuple basis(query.offset, frame.from, frame.step, frame.steps());
        ranking.stripBasis != basis) {
        ranking.strips.clear();
        std::ranges::transform(
            own.clients.stepsOf(slots.first(std::min(slots.size(), ClientQuery::maxWithStrips)), frame),
            std::back_inserter(ranking.strips), stripOf);
        ranking.stripBasis = basis;
    }
    for (std::size_t i = 0; i < ranking.strips.size(); ++i)
        page.clients[i].strip = ranking.strips[i];
    return page;
}

ClientReport ClientHistory::report(const ClientReportQuery &query, WallTime now)
{
    OfKind &own = of(query.client.kind);
    ClientReport report{.frame = frameOf(query.range, now), .summary = {query.client.name}};
    report.demand.resize(report.frame.steps());
    const std::optional<NameSlot> slot = own.clients.names().find(query.client.name);
    if (!slot)
        return report;
    const std::array slots{*slot};
    report.summary = own.summaryOf(*slot, own.clients.totalsOf(slots, report.frame).front().data(), now);
    const TallyTable::Cells steps = own.clients.stepsOf(slots, report.frame).front();
    report.summary.strip = stripOf(steps);
    for (std::size_t i = 0; query.policy.empty() && i < report.demand.size(); ++i) {
        const ClientCounts counts = countsIn(&steps[i * clientShape.width]);
        report.demand[i] = {counts.allowed, counts.refused, counts.wouldRefuse, counts.peak};
    }
    addParts(query, report);
    return report;
}

void ClientHistory::addParts(const ClientReportQuery &query, ClientReport &report)
{
    TallyTable &parts = of(query.client.kind).parts;
    const std::deque<NameRegistry::Entry> &entries = parts.names().entries();
    const std::string prefix = query.client.name + '\n';
    std::map<char, std::vector<NameSlot>> byMark;
    for (const NameSlot slot : parts.names().startingWith(prefix))
        byMark[entries[slot].name[prefix.size()]].push_back(slot);

    for (auto &[mark, slots] : byMark) {
        std::ranges::sort(slots, std::greater(), [&](NameSlot slot) {
            return std::pair(entries[slot].lastSeen >= report.frame.from, entries[slot].weight);
        });
        slots.resize(std::min(slots.size(), ClientReport::maxRows));
        const std::vector<TallyTable::Cells> totals = parts.totalsOf(slots, report.frame);
        for (std::size_t i = 0; i < slots.size(); ++i) {
            const ClientPart part{entries[slots[i]].name.substr(prefix.size() + 1),
                                  countsIn(totals[i].data())};
            if (mark == policyMark)
                report.limits.push_back({.policy = part.name, .counts = part.counts});
            else
                (mark == routeMark ? report.routes : report.peers).push_back(part);
        }
    }
    keepBusiest(report.routes);
    keepBusiest(report.peers);

    if (const std::optional<NameSlot> policy = parts.names().find(concat(prefix, policyMark, query.policy))) {
        const TallyTable::Cells steps = parts.stepsOf(std::array{*policy}, report.frame).front();
        for (std::size_t i = 0; i < report.demand.size(); ++i)
            report.demand[i] = demandIn(&steps[i * partShape.width]);
    }
}

} // namespace headgate
