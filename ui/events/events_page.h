// The page that answers: who was just refused, and why?
#pragma once

#include "core/manage/control/control.h"
#include "core/observe/telemetry/event_filter.h"

#include <QWidget>

class QCheckBox;
class QLabel;
class QLineEdit;
class QPushButton;
class QTableView;
class QTimer;

namespace headgate {

class EventModel;
class Workspace;

class EventsPage final : public QWidget {
    Q_OBJECT

public:
    explicit EventsPage(Workspace &workspace);
    void setFilter(const QString &text);

Q_SIGNALS:
    void policyRequested(const QString &name);
    void routeRequested(const QString &label);

private:
    [[nodiscard]] QLayout *makeControls();
    /// Fills the table from the history, and goes on from there.
    void reload();
    void add(const Activity &activity);
    void showCounts();
    void exportToFile();

    Workspace &m_workspace;
    EventModel *m_model;
    QTableView *m_table;
    QLineEdit *m_filterText;
    QTimer *m_typingPause;
    QPushButton *m_pause;
    QCheckBox *m_follow;
    QLabel *m_problem;
    QLabel *m_counts;

    EventFilter m_filter;
    int m_reloads = 0;
    std::optional<std::vector<Event>> m_duringReload;
    std::vector<EventCount> m_totals;
    std::uint64_t m_leftOut = 0;
};

} // namespace headgate
