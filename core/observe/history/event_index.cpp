#include "core/observe/history/event_index.h"

#include "core/config/document/record.h"

namespace headgate {
namespace {

using Column = EventFilter::Column;

constexpr auto textFields = std::to_array<std::pair<std::size_t, std::string Event::*>>({
    {Column::Client, &Event::client},
    {Column::Tenant, &Event::tenant},
    {Column::Key, &Event::key},
    {Column::Tier, &Event::tier},
    {Column::Policy, &Event::policy},
    {Column::Route, &Event::route},
    {Column::Path, &Event::path},
    {Column::Method, &Event::method},
    {Column::Actor, &Event::actor},
    {Column::Node, &Event::node},
    {Column::RequestId, &Event::requestId},
    {Column::Protocol, &Event::protocol},
    {Column::Call, &Event::call},
    {Column::Cause, &Event::cause},
    {Column::Answer, &Event::answer},
    {Column::Reason, &Event::reason},
    {Column::ColumnCount, &Event::action},
});

} // namespace

EventIndex::Texts EventIndex::Row::identity() const
{
    // An answer often says how long to wait, which differs each time.
    Texts same = texts;
    same[Column::Answer] = closedSocket ? 1 : 0;
    same[Column::RequestId] = 0;
    return same;
}

EventIndex::Matcher::Matcher(const EventFilter &filter, const EventIndex &index)
    : m_terms(filter.terms()), m_texts(index.texts()),
      m_fits(m_terms.size(), std::vector<Fit>(m_texts.size()))
{
}

bool EventIndex::Matcher::operator()(const Row &row)
{
    for (std::size_t i = 0; i < m_terms.size(); ++i) {
        const EventFilter::Term &term = m_terms[i];
        const auto fits = [&](TextPool::Id text) {
            Fit &fit = m_fits[i][text];
            if (fit == Fit::Unknown)
                fit = term.fits(m_texts[text]) ? Fit::Yes : Fit::No;
            return fit == Fit::Yes;
        };
        // A word is looked for in what an event says, and not in how it is filed.
        const bool isWord = term.columns == Column::ColumnCount;
        bool holds = false;
        for (std::size_t column = term.firstColumn; !holds && column < term.firstColumn + term.columns;
             ++column)
            holds = !(isWord &&
                      (column == Column::Subject || column == Column::Node || column == Column::Protocol)) &&
                    fits(row.texts[column]);
        if (holds == term.isNegated)
            return false;
    }
    return true;
}

void EventIndex::add(const Event &event)
{
    Texts texts{};
    for (const auto &[column, field] : textFields)
        texts.at(column) = m_texts.hold(event.*field);
    texts[Column::Code] = m_texts.hold(concat(event.code));
    texts[Column::Kind] = m_texts.hold(nameOfValue(event.kind));
    texts[Column::Subject] = m_texts.hold(nameOfValue(event.subject));
    const WallTime latest = m_rows.empty() ? event.time : std::max(event.time, m_rows.back().latest);
    m_rows.push_back({event.id, event.time, latest, event.repeats, texts, event.kind, event.subject,
                      event.source, event.code, event.closedSocket, event.isRemainder, event.used,
                      event.limit, event.window, event.retryIn});
    if (m_rows.back().isChange())
        m_changes.push_back(event.id);
}

std::ptrdiff_t EventIndex::startOf(WallTime time) const
{
    return std::ranges::lower_bound(m_rows, time, {}, &Row::latest) - m_rows.begin();
}

void EventIndex::sweep(std::ptrdiff_t start)
{
    std::vector<std::int64_t> changes;
    const auto isSpent = [&](const Row &row) {
        if (row.repeats > 0)
            return false;
        for (const TextPool::Id text : row.texts)
            m_texts.release(text);
        if (row.isChange())
            changes.push_back(row.id);
        return true;
    };
    m_rows.erase(std::remove_if(m_rows.begin() + start, m_rows.end(), isSpent), m_rows.end());
    std::erase_if(m_changes, [&changes](std::int64_t id) { return std::ranges::binary_search(changes, id); });
}

Event EventIndex::eventOf(const Row &row) const
{
    Event event{.id = row.id,
                .time = row.time,
                .kind = row.kind,
                .code = row.code,
                .used = row.used,
                .limit = row.limit,
                .window = row.window,
                .retryIn = row.retryIn,
                .repeats = row.repeats,
                .subject = row.subject,
                .closedSocket = row.closedSocket,
                .source = row.source,
                .isRemainder = row.isRemainder};
    for (const auto &[column, field] : textFields)
        event.*field = m_texts[row.texts.at(column)];
    return event;
}

} // namespace headgate
