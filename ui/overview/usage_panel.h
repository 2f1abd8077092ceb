// The fullest addresses or tenants: a chart over time, and a table that is its legend.
#pragma once

#include "core/telemetry/activity.h"

#include <QGroupBox>

class QTreeWidget;

namespace headgate {

class TimeChart;

class UsagePanel final : public QGroupBox {
    Q_OBJECT

public:
    UsagePanel(const QString &title, const QString &nameHeading);
    void add(WallTime time, const std::vector<Share> &shares);

private:
    TimeChart *m_chart;
    QTreeWidget *m_legend;
};

} // namespace headgate
