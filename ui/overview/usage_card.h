// How full the fullest limit of each tenant or address was over time: as strips, or as lines for chosen rows.
#pragma once

#include "core/observe/telemetry/client_report.h"
#include "ui/model/poller.h"
#include "ui/widgets/card.h"

class QTabBar;

namespace headgate {

class CellTable;
class Label;
class TimeChart;
class Workspace;

class UsageCard final : public Card {
    Q_OBJECT

public:
    UsageCard(Workspace &workspace, ClientKind kind);

private:
    [[nodiscard]] QWidget *makeLines();
    void followView();
    void showPage(ClientPage page);
    void showLines();

    Workspace &m_workspace;
    ClientKind m_kind;
    QString m_name;
    QTabBar *m_view;
    CellTable *m_table;
    TimeChart *m_chart;
    std::vector<Label *> m_legend;
    QWidget *m_lines;
    ClientPage m_page;
    Poller<ClientPage> *m_poller;
};

} // namespace headgate
