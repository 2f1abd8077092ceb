// The page that answers: is all well, and who is near a limit?
#pragma once

#include "core/observe/telemetry/usage.h"
#include "ui/model/poller.h"

class QComboBox;
class QLabel;

namespace headgate {

class ChartPanel;
class Workspace;

class OverviewPage final : public QWidget {
    Q_OBJECT

public:
    explicit OverviewPage(Workspace &workspace);

Q_SIGNALS:
    void eventsRequested(const QString &filter);
    void limitRequested(const QString &method, const QString &path);

private:
    [[nodiscard]] QLayout *makeSummary();
    [[nodiscard]] QWidget *makeTables();
    void offerPolicies();
    [[nodiscard]] SeriesQuery query() const;
    void showSeries(const Series &series);
    void showSummary(const Series &series);

    Workspace &m_workspace;
    QComboBox *m_span;
    ChartPanel *m_traffic;
    ChartPanel *m_addresses;
    ChartPanel *m_tenants;
    std::vector<QLabel *> m_figures;
    Poller<Series> *m_poller;
};

} // namespace headgate
