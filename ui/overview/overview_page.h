// The page that answers: is all well, and who is near a limit?
#pragma once

#include "core/control/control.h"

#include <QWidget>

class QLabel;

namespace headgate {

class TimeChart;
class UsagePanel;

class OverviewPage final : public QWidget {
    Q_OBJECT

public:
    explicit OverviewPage(Control &control);

private:
    void add(const Activity &activity);
    void add(const UsageSample &sample);

    QLabel *m_summary;
    TimeChart *m_traffic;
    UsagePanel *m_addresses;
    UsagePanel *m_tenants;
    Counts m_sinceSample;
    std::int64_t m_openConnections = 0;
    std::optional<WallTime> m_lastSample;
};

} // namespace headgate
