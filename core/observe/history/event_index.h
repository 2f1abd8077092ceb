// All events of the history, in a form that is quick to filter and to count. Owned by one thread.
#pragma once

#include "core/observe/history/text_pool.h"
#include "core/observe/telemetry/event_filter.h"

namespace headgate {

class EventIndex {
public:
    using Texts = std::array<TextPool::Id, EventFilter::ColumnCount + 1>;

    struct Row {
        std::int64_t id;
        WallTime time;
        WallTime latest; ///< No row up to this one is later. Times go back when the clock does.
        std::uint64_t repeats;
        Texts texts; ///< The filter's columns, and then the action.
        Event::Kind kind;
        Event::Subject subject;
        LimitSource source;
        int code;
        bool closedSocket;
        bool isRemainder;
        Count used;
        Count limit;
        Duration window;
        Duration retryIn;

        [[nodiscard]] bool isChange() const { return subject == Event::Subject::Gateway; }
        /// The same for events of one request, client and cause.
        [[nodiscard]] Texts identity() const;
    };

    /// A filter that looks at each different text once.
    class Matcher {
    public:
        Matcher(const EventFilter &filter, const EventIndex &index);
        [[nodiscard]] bool operator()(const Row &row);

    private:
        enum class Fit : std::uint8_t { Unknown, No, Yes };

        const std::vector<EventFilter::Term> &m_terms;
        const TextPool &m_texts;
        std::vector<std::vector<Fit>> m_fits; ///< By term, and by text.
    };

    /// Its id must be above all others.
    void add(const Event &event);
    /// Drops the rows that have no repeats left, from the place `start` on.
    void sweep(std::ptrdiff_t start);

    /// The oldest first.
    [[nodiscard]] std::deque<Row> &rows() { return m_rows; }
    [[nodiscard]] const std::deque<Row> &rows() const { return m_rows; }
    /// The place of a row before which all are earlier than `time`.
    [[nodiscard]] std::ptrdiff_t startOf(WallTime time) const;
    /// The ids of the rows that are changes, the oldest first.
    [[nodiscard]] const std::vector<std::int64_t> &changes() const { return m_changes; }
    [[nodiscard]] const TextPool &texts() const { return m_texts; }
    [[nodiscard]] Event eventOf(const Row &row) const;

private:
    TextPool m_texts;
    std::deque<Row> m_rows;
    std::vector<std::int64_t> m_changes;
};

struct IdentityHash {
    std::size_t operator()(const EventIndex::Texts &texts) const
    {
        return std::hash<std::string_view>()({reinterpret_cast<const char *>(texts.data()), sizeof texts});
    }
};

} // namespace headgate
