// Gathers what the network threads recorded, keeps its history, and reports. Owned by the runtime's thread.
#pragma once

#include "core/manage/control/monitoring.h"
#include "core/manage/runtime/serving.h"
#include "core/observe/history/history.h"

namespace headgate {

class Monitor final : public Monitoring {
public:
    Monitor(const Clock &clock, const std::string &historyFile);

    /// Both must stay until `end`.
    void begin(Serving &serving, const KeyNotes &notes);
    void end() { m_serving = nullptr; }

    void report(const GatewayStatus &status) { Q_EMIT statusChanged(status); }
    void warn(const std::string &text) { Q_EMIT warned(QString::fromStdString(text)); }
    /// Reports what has happened since the last call, and returns it.
    Activity collect();
    /// Adds to the history, with a sample of usage once in each second.
    void keep(const Activity &activity);

    void listKeys(const KeyQuery &query, Callback<KeyPage> done) override;
    void listRoutes(Callback<std::vector<SeenRoute>> done) override;
    void listEvents(const EventQuery &query, Callback<std::vector<Event>> done) override;
    void readSeries(const SeriesQuery &query, Callback<Series> done) override;

private:
    void refreshUsage();

    const Clock &m_clock;
    History m_history;
    RouteTally m_routes;
    std::int64_t m_lastEventId = 0;
    std::optional<Series::Traffic> m_second; ///< The one that is being added up.

    Serving *m_serving = nullptr;
    const KeyNotes *m_notes = nullptr;
    // When all usage was last read, and under which limits.
    Instant m_allReadAt;
    std::weak_ptr<const Snapshot> m_allReadUnder;
};

} // namespace headgate
