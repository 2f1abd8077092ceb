// All that is known of one client.
#pragma once

#include "core/observe/telemetry/client_report.h"
#include "ui/model/poller.h"
#include "ui/widgets/cell_model.h"

#include <QStackedWidget>

namespace headgate {

class CellTable;
class ClientActivity;
class ClientCommands;
class ClientHeader;
class DemandChart;
class QuotaCard;
class Workspace;

class ClientDetail final : public QStackedWidget {
    Q_OBJECT

public:
    ClientDetail(Workspace &workspace, ClientCommands &commands);

    /// With an empty name, it shows none.
    void setClient(const ClientId &client);

private:
    void showReport(const ClientReport &report);
    [[nodiscard]] TableRow rowOf(const ClientLimit &limit) const;
    void showQuota(const ClientReport &report);
    void goToRule();

    Workspace &m_workspace;
    ClientReportQuery m_query;
    std::string m_tier;
    ClientHeader *m_header;
    CellTable *m_limits;
    DemandChart *m_demand;
    QuotaCard *m_quota;
    ClientActivity *m_activity;
    Poller<ClientReport> *m_poller;
};

} // namespace headgate
