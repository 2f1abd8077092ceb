// The page that answers: how is this client doing, and what can be done for it or against it?
#pragma once

#include "core/observe/telemetry/client_report.h"

#include <QWidget>

class QLineEdit;
class QStackedWidget;
class QTabBar;

namespace headgate {

class ActionList;
class ApiKeyList;
class BanList;
class ClientCommands;
class ClientDetail;
class ClientList;
class CounterList;
class QuotaList;
class Workspace;

class ClientsPage final : public QWidget {
    Q_OBJECT

public:
    ClientsPage(Workspace &workspace, ClientCommands &commands);

    void showClient(const ClientId &client);

private:
    void list(const std::optional<ClientId> &wanted = {});
    void searchOtherKind();

    Workspace &m_workspace;
    QTabBar *m_kinds;
    QLineEdit *m_search;
    QStackedWidget *m_views;
    ClientList *m_clients;
    ClientDetail *m_detail;
    ActionList *m_actions;
    BanList *m_bans;
    CounterList *m_counters;
    QuotaList *m_usage;
    ApiKeyList *m_apiKeys;
    bool m_maySwitch = false;
};

} // namespace headgate
