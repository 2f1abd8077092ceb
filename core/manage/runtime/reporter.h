// Answers questions from the history, with what the running gateway adds to it. Owned by the runtime's
// thread.
#pragma once

#include "core/manage/control/reports.h"
#include "core/manage/runtime/monitor.h"

namespace headgate {

class Reporter final : public Reports {
public:
    Reporter(const Clock &clock, Monitor &monitor, const KeyNotes &notes)
        : m_clock(clock), m_monitor(monitor), m_notes(notes)
    {
    }

    void readAttention(Callback<Attention> done) override;
    void readTraffic(const TimeRange &range, Callback<TrafficReport> done) override;
    void readAnswers(const TimeRange &range, Callback<AnswerReport> done) override;
    void listClients(const ClientQuery &query, Callback<ClientPage> done) override;
    void readClient(const ClientReportQuery &query, Callback<ClientReport> done) override;
    void listKeys(const KeyQuery &query, Callback<KeyPage> done) override;
    void listEvents(const EventQuery &query, Callback<std::vector<Event>> done) override;
    void searchEvents(const EventSearch &search, Callback<EventReport> done) override;

private:
    /// Calls `ask` with the tables and the time, unless `range` is empty.
    template <typename T, typename Ask>
    void read(const TimeRange &range, Ask ask, Callback<T> done);
    [[nodiscard]] ClientHints hintsFor(const ClientQuery &query) const;
    void addNotes(ClientSummary &client) const;

    const Clock &m_clock;
    Monitor &m_monitor;
    const KeyNotes &m_notes;
    // When all usage was last read, and under which limits.
    Instant m_allReadAt;
    std::weak_ptr<const Snapshot> m_allReadUnder;
};

} // namespace headgate
