#include "core/observe/history/event_search.h"

#include "core/config/document/record.h"

namespace headgate {
namespace {

using Row = EventIndex::Row;
using Column = EventFilter::Column;

constexpr std::array facetColumns{Column::Kind,   Column::Code,  Column::Tenant, Column::Client,
                                  Column::Policy, Column::Route, Column::Node};

/// Takes events, the newest first, and merges those that belong in one row.
class RowMerger {
public:
    RowMerger(const EventIndex &index, std::size_t maxRows, EventReport &report)
        : m_index(index), m_maxRows(maxRows), m_report(report), m_hasRow(index.texts().size())
    {
    }

    /// Whether no event up to `time` can make a difference.
    [[nodiscard]] bool isDoneAt(WallTime time) const { return m_report.hasMore && time < m_earliest - 70s; }

    void add(const Row &row)
    {
        // An older event stands for up to a minute's repeats.
        const Duration longestGap = m_report.frame.step >= 1min || isOutage(row) ? 70s : 10s;
        std::vector<EventRow> &rows = m_report.rows;
        if (isDoneAt(row.time) ||
            (m_report.hasMore && !isOutage(row) && !m_hasRow[row.texts[Column::Client]]))
            return;
        const EventIndex::Texts identity = identityOf(row);
        const auto open = row.isChange() ? m_open.end() : m_open.find(identity);
        if (open != m_open.end() && rows[open->second].since - row.time <= longestGap) {
            extend(rows[open->second], row);
        } else if (rows.size() < m_maxRows) {
            m_open[identity] = rows.size();
            m_hasRow[row.texts[Column::Client]] = true;
            rows.push_back({m_index.eventOf(row), row.time});
        } else {
            m_report.hasMore = true;
            return;
        }
        m_earliest = std::min(m_earliest, row.time);
    }

private:
    static bool isOutage(const Row &row)
    {
        return row.kind == Event::Kind::UpstreamFault || row.kind == Event::Kind::StoreFault;
    }

    static EventIndex::Texts identityOf(const Row &row)
    {
        if (!isOutage(row))
            return row.identity();
        EventIndex::Texts identity{};
        for (const Column column : {Column::Kind, Column::Cause})
            identity.at(column) = row.texts.at(column);
        return identity;
    }

    void extend(EventRow &merged, const Row &row) const
    {
        merged.event.repeats += row.repeats;
        merged.since = std::min(merged.since, row.time);
        if (!isOutage(row))
            return;
        for (const auto &[column, field] : {std::pair(Column::Client, &Event::client),
                                            {Column::Tenant, &Event::tenant},
                                            {Column::Tier, &Event::tier},
                                            {Column::Method, &Event::method},
                                            {Column::Path, &Event::path},
                                            {Column::Route, &Event::route}}) {
            if (merged.event.*field != m_index.texts()[row.texts.at(column)])
                (merged.event.*field).clear();
        }
    }

    const EventIndex &m_index;
    std::size_t m_maxRows;
    EventReport &m_report;
    boost::unordered_flat_map<EventIndex::Texts, std::size_t, IdentityHash> m_open;
    std::vector<bool> m_hasRow; ///< By the text of an address. It spares most lookups in a flood.
    WallTime m_earliest = WallTime::max();
};

/// `counts` has one for each text.
std::vector<FacetValue> commonestOf(const std::vector<std::uint64_t> &counts, const TextPool &texts)
{
    std::vector<TextPool::Id> used;
    for (TextPool::Id id = 0; id < counts.size(); ++id) {
        if (counts[id] > 0)
            used.push_back(id);
    }
    const auto end =
        used.begin() + static_cast<std::ptrdiff_t>(std::min(used.size(), EventReport::maxFacetValues));
    std::partial_sort(used.begin(), end, used.end(), [&](TextPool::Id a, TextPool::Id b) {
        return counts[a] != counts[b] ? counts[a] > counts[b] : texts[a] < texts[b];
    });
    std::vector<FacetValue> values;
    std::for_each(used.begin(), end, [&](TextPool::Id id) { values.push_back({texts[id], counts[id]}); });
    return values;
}

} // namespace

std::vector<Event> listEvents(const EventIndex &index, const EventFilter &filter, const EventQuery &query)
{
    EventIndex::Matcher matches(filter, index);
    const auto end = std::ranges::lower_bound(index.rows(), query.before.value_or(INT64_MAX), {}, &Row::id);
    std::vector<Event> found;
    for (auto row = std::make_reverse_iterator(end); row != index.rows().rend() && found.size() < query.count;
         ++row) {
        const bool isInRange = row->time >= query.from.value_or(WallTime::min()) &&
                               row->time < query.to.value_or(WallTime::max());
        if (isInRange && (query.all || (!row->isChange() && !row->isRemainder)) && matches(*row))
            found.push_back(index.eventOf(*row));
    }
    return found;
}

EventReport searchEvents(const EventIndex &index, const EventFilter &filter, const Timeframe &frame,
                         const EventSearch &search)
{
    EventReport report{.frame = frame};
    EventIndex::Matcher matches(filter, index);
    RowMerger merger(index, search.count, report);
    const auto end = index.rows().rend() - index.startOf(frame.from);
    if (search.rowsOnly) {
        for (auto row = index.rows().rbegin(); row != end && !merger.isDoneAt(row->latest); ++row) {
            if (frame.holds(row->time) && matches(*row))
                merger.add(*row);
        }
        return report;
    }

    report.changes = changesIn(index, frame);
    std::vector facets(facetColumns.size(), std::vector<std::uint64_t>(index.texts().size()));
    std::array<std::vector<std::uint64_t>, namesOf(Event::Kind()).size()> histogram;
    for (auto row = index.rows().rbegin(); row != end; ++row) {
        if (!frame.holds(row->time) || !matches(*row))
            continue;
        report.total += row->repeats;
        report.unlisted += row->isRemainder ? row->repeats : 0;
        std::vector<std::uint64_t> &steps =
            histogram.at(static_cast<std::size_t>(row->closedSocket ? Event::Kind::Closed : row->kind));
        if (steps.empty())
            steps.resize(frame.steps());
        steps[frame.indexOf(row->time)] += row->repeats;
        for (std::size_t i = 0; i < facetColumns.size(); ++i) {
            if (const TextPool::Id text = row->texts[facetColumns[i]]; text != 0)
                facets[i][text] += row->repeats;
        }
        merger.add(*row);
    }
    for (std::size_t kind = 0; kind < histogram.size(); ++kind) {
        if (!histogram.at(kind).empty())
            report.histogram[std::string(nameOfValue(Event::Kind(kind)))] = std::move(histogram.at(kind));
    }
    for (std::size_t i = 0; i < facetColumns.size(); ++i)
        report.facets[EventFilter::fieldNames()[facetColumns.at(i)]] = commonestOf(facets[i], index.texts());
    return report;
}

std::vector<Event> changesIn(const EventIndex &index, const Timeframe &frame)
{
    constexpr std::size_t maxChanges = 30;
    std::vector<Event> changes;
    for (auto id = index.changes().rbegin(); id != index.changes().rend() && changes.size() < maxChanges;
         ++id) {
        const Row &row = *std::ranges::lower_bound(index.rows(), *id, {}, &Row::id);
        if (row.latest < frame.from)
            break;
        if (frame.holds(row.time))
            changes.push_back(index.eventOf(row));
    }
    return changes;
}

} // namespace headgate
