// The page that answers: what was refused, and why?
#pragma once

#include "core/observe/telemetry/event_report.h"
#include "ui/model/poller.h"

#include <QWidget>

class QPushButton;

namespace headgate {

class CellTable;
class ClientCommands;
class EventDetail;
class FacetList;
class FilterField;
class Label;
class TimeChart;
class Workspace;

class EventsPage final : public QWidget {
    Q_OBJECT

public:
    EventsPage(Workspace &workspace, ClientCommands &commands);

    void setFilter(const QString &text);
    void addTerm(const QString &term);
    void showRow(const EventRow &row);

private:
    static constexpr std::size_t rowsPerPage = 100;

    [[nodiscard]] QWidget *makeHistogram();
    void onFilterChanged();
    void showReport(const EventReport &report);
    void showHistogram(const EventReport &report);
    void showChoice();
    void togglePause();
    void exportToFile();

    Workspace &m_workspace;
    FilterField *m_filter;
    Label *m_mistake;
    Label *m_total;
    QPushButton *m_pause;
    TimeChart *m_histogram;
    FacetList *m_facets;
    CellTable *m_table;
    EventDetail *m_detail;
    std::size_t m_count = rowsPerPage;
    Timeframe m_frame;
    bool m_isFilterNew = false;
    Poller<EventReport> *m_poller;
};

} // namespace headgate
