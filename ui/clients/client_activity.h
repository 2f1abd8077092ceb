// A client's events, routes, addresses or tenants, open sockets and changes.
#pragma once

#include "core/observe/telemetry/client_report.h"
#include "core/observe/telemetry/event_report.h"
#include "ui/model/poller.h"
#include "ui/widgets/card.h"

class QTabBar;

namespace headgate {

class ApiKeyList;
class CellTable;
class Workspace;

class ClientActivity final : public Card {
    Q_OBJECT

public:
    explicit ClientActivity(Workspace &workspace);

    void setReport(const ClientId &client, const ClientReport &report);

private:
    void showEvents(const EventReport &report);
    void showParts(const ClientReport &report);
    void showSockets(const ClientReport &report);
    void showChanges(const ClientReport &report);
    [[nodiscard]] ClientKind peerKind() const;

    Workspace &m_workspace;
    ClientId m_client;
    QTabBar *m_tabs;
    CellTable *m_events;
    CellTable *m_routes;
    CellTable *m_peers;
    CellTable *m_sockets;
    ApiKeyList *m_apiKeys;
    CellTable *m_changes;
    Poller<EventReport> *m_poller;
};

} // namespace headgate
