// The page that answers: is anything wrong, and who uses how much?
#pragma once

#include "core/observe/telemetry/traffic_report.h"

#include <QWidget>

namespace headgate {

class ClientCommands;
class Headlines;
class TimeChart;
class Workspace;

class OverviewPage final : public QWidget {
    Q_OBJECT

public:
    OverviewPage(Workspace &workspace, ClientCommands &commands);

private:
    void showTraffic();

    Workspace &m_workspace;
    Headlines *m_headlines;
    TimeChart *m_chart;
    TrafficReport m_traffic;
    TrafficReport m_latest;
};

} // namespace headgate
