// One quota of a client: its period so far, and what that comes to.
#pragma once

#include "core/manage/control/usage_reports.h"
#include "core/observe/telemetry/client_report.h"
#include "ui/model/poller.h"
#include "ui/widgets/card.h"

namespace headgate {

class Label;
class QuotaChart;
class Workspace;

class QuotaCard final : public Card {
    Q_OBJECT

public:
    explicit QuotaCard(Workspace &workspace);

    /// Of a calendar.
    void setLimit(const ClientLimit &limit);

private:
    void showUsage(const UsagePage &page);

    Workspace &m_workspace;
    ClientLimit m_limit;
    Label *m_title;
    Label *m_outlook;
    QuotaChart *m_chart;
    Poller<UsagePage> *m_poller;
};

} // namespace headgate
