// The reports of several nodes as one. Owned by the thread that owns theirs.
#pragma once

#include "core/manage/control/reports.h"

#include <QObject>

namespace headgate {

/// It answers with what the nodes that answered have said, and fails only if none did. Once one has, it waits
/// two seconds for the others.
class FleetReports final : public QObject, public Reports {
public:
    /// One at least. The first sets the time. Each must outlive this.
    void setNodes(std::vector<Reports *> nodes) { m_nodes = std::move(nodes); }

    void readAttention(Callback<Attention> done) override;
    void readTraffic(const TimeRange &range, Callback<TrafficReport> done) override;
    void readAnswers(const TimeRange &range, Callback<AnswerReport> done) override;
    void listClients(const ClientQuery &query, Callback<ClientPage> done) override;
    void readClient(const ClientReportQuery &query, Callback<ClientReport> done) override;
    void listKeys(const KeyQuery &query, Callback<KeyPage> done) override;
    void listEvents(const EventQuery &query, Callback<std::vector<Event>> done) override;
    void searchEvents(const EventSearch &search, Callback<EventReport> done) override;

private:
    /// Calls `ask(index, done)` for each of `count` nodes, and later `then` with the answers in that order.
    template <typename T, typename Ask>
    void gather(std::size_t count, const Ask &ask, std::function<void(std::vector<Result<T>>)> then);
    /// `query`, if there is one, is for the merging.
    template <typename T, typename Ask, typename... Query>
    void askAll(const Ask &ask, Callback<T> done, const Query &...query);

    std::vector<Reports *> m_nodes;
};

} // namespace headgate
