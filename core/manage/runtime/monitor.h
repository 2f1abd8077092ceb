// Gathers what the network threads recorded, keeps its history, and watches it. Owned by the runtime's
// thread.
#pragma once

#include "core/manage/control/monitoring.h"
#include "core/manage/runtime/serving.h"
#include "core/observe/alerts/address_watch.h"
#include "core/observe/alerts/alert_rules.h"
#include "core/observe/alerts/wait_watch.h"
#include "core/observe/history/history.h"

namespace headgate {

class Monitor final : public Monitoring {
public:
    /// Unless it `isWatched`, it only reports.
    Monitor(const Clock &clock, const std::string &historyFile, bool isWatched);

    /// Both must stay until `end`.
    void begin(Serving &serving, const KeyNotes &notes);
    void end();
    /// After a reload, which may have other upstreams, and someone to watch for the first time.
    void followSettings(bool isWatched);

    void report(const GatewayStatus &status);
    void warn(const std::string &text) { Q_EMIT warned(QString::fromStdString(text)); }
    /// For a time at which nobody may be connected to its signals yet.
    void warnSoon(const std::string &text);
    /// Reports what has happened since the last call, and adds it to the history. `more` is of traffic that
    /// no network thread has seen.
    void collect(WorkerStats *more = nullptr);
    /// Adds a change to the history.
    void record(Event change);

    /// Null while the gateway does not run.
    [[nodiscard]] Serving *serving() const { return m_serving; }
    [[nodiscard]] History &history() { return m_history; }
    [[nodiscard]] Attention attention() const;
    /// Reading a counter in Redis costs a call, so only so many are read at a time.
    void refreshUsage();

    void listNodes(Callback<std::vector<FleetNode>> done) override;
    void listRoutes(Callback<std::vector<SeenRoute>> done) override;
    void readSeries(const SeriesQuery &query, Callback<Series> done) override;

private:
    void stamp(Event &event);
    void raise(const std::vector<QuotaAlert> &alerts, Activity &activity);
    void keep(Findings findings);
    /// Once in each second, it adds that second and a sample of usage to the batch.
    void addUp(const Activity &activity, HistoryBatch &batch);

    const Clock &m_clock;
    bool m_isWatched;
    History m_history;
    RouteTally m_routes;
    std::optional<AlertRules> m_alerts;
    AddressWatch m_addresses;
    WaitWatch m_waits;
    std::int64_t m_lastEventId = 0;
    std::optional<Series::Traffic> m_second; ///< The one that is being added up.

    Serving *m_serving = nullptr;
    const KeyNotes *m_notes = nullptr;
};

} // namespace headgate
