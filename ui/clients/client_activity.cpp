#include "ui/clients/client_activity.h"

#include "ui/api_keys/api_key_list.h"
#include "ui/events/event_text.h"
#include "ui/model/workspace.h"
#include "ui/widgets/cell_table.h"
#include "ui/widgets/controls.h"

#include <QStackedWidget>
#include <QTabBar>

namespace headgate {
namespace {

enum Tab { Events, Routes, Peers, Sockets, ApiKeysTab, Changes };

} // namespace

ClientActivity::ClientActivity(Workspace &workspace)
    : m_workspace(workspace), m_tabs(segments("clientTabs", tr("What the client did"),
                                              {tr("Events"), tr("Routes"), tr("Addresses"),
                                               tr("Open sockets"), tr("API keys"), tr("Changes")})),
      m_events(new CellTable("clientEvents", tr("Events"),
                             {{tr("Time")},
                              {},
                              {tr("What"), 3},
                              {tr("Policy")},
                              {tr("Why"), 2},
                              TableColumn::number(tr("Times"))},
                             workspace.navigator())),
      m_routes(new CellTable(
          "clientRoutes", tr("Routes"),
          {{tr("Route"), 1}, TableColumn::number(tr("Sent")), TableColumn::number(tr("Refused"))},
          workspace.navigator())),
      m_peers(new CellTable(
          "clientPeers", tr("Its addresses or tenants"),
          {{tr("Name"), 1}, TableColumn::number(tr("Sent")), TableColumn::number(tr("Refused"))},
          workspace.navigator())),
      m_sockets(new CellTable("clientSockets", tr("Open sockets"),
                              {{tr("Since")}, {tr("Path"), 1}, {tr("Address")}, {tr("Tenant")}},
                              workspace.navigator())),
      m_apiKeys(new ApiKeyList(workspace, ApiKeyList::Of::OneTenant)),
      m_changes(new CellTable("clientChanges", tr("Changes"),
                              {{tr("Time")}, {}, {tr("What"), 1}, {tr("By")}, {tr("Reason"), 1}},
                              workspace.navigator())),
      m_poller(new Poller<EventReport>(
          m_events, workspace.navigator(),
          [this](auto done) {
              m_workspace.reports().searchEvents({.filter = termOf(m_client).toStdString(),
                                                  .range = m_workspace.time().range(),
                                                  .count = 50,
                                                  .rowsOnly = true},
                                                 std::move(done));
          },
          [this](const EventReport &report) { showEvents(report); }))
{
    auto *tables = new QStackedWidget;
    for (QWidget *table : QWidgetList{m_events, m_routes, m_peers, m_sockets, m_apiKeys, m_changes})
        tables->addWidget(table);
    connect(m_tabs, &QTabBar::currentChanged, tables, &QStackedWidget::setCurrentIndex);
    addRow({m_tabs, nullptr,
            button(
                "allClientEvents", tr("All its events"),
                [this] { Q_EMIT m_workspace.navigator().eventsRequested(termOf(m_client)); },
                ButtonLook::Link)});
    body().setSpacing(Space::tiny);
    body().addWidget(tables, 1);
    m_events->holdWhileScrolled();
    m_events->setEmptyText(tr("Nothing was refused in this range."));
    m_routes->setEmptyText(tr("It sent nothing in this range."));
    m_peers->setEmptyText(tr("None in this range."));
    m_sockets->setEmptyText(tr("It has no socket open."));
    m_changes->setEmptyText(tr("Nothing was changed in this range."));
    for (CellTable *table : {m_events, m_changes}) {
        connect(table, &CellTable::activated, this, [this, table] {
            if (const auto *row = table->chosen<EventRow>())
                Q_EMIT m_workspace.navigator().eventRequested(EventRow(*row));
        });
    }
}

ClientKind ClientActivity::peerKind() const
{
    return m_client.kind == ClientKind::Tenant ? ClientKind::Address : ClientKind::Tenant;
}

void ClientActivity::setReport(const ClientId &client, const ClientReport &report)
{
    if (std::exchange(m_client, client) != client) {
        for (CellTable *table : {m_events, m_routes, m_peers, m_sockets, m_changes}) {
            table->letRowsMove();
            table->setRows({});
        }
        m_tabs->setTabText(Peers, peerKind() == ClientKind::Address ? tr("Addresses") : tr("Tenants"));
        m_tabs->setTabVisible(ApiKeysTab, client.kind == ClientKind::Tenant);
        m_apiKeys->setTenant(client.name);
        m_poller->refresh();
    }
    showParts(report);
    showSockets(report);
    showChanges(report);
}

void ClientActivity::showEvents(const EventReport &report)
{
    std::vector<TableRow> rows;
    rows.reserve(report.rows.size());
    for (const EventRow &row : report.rows) {
        rows.push_back({EventText::idOf(row, report.frame),
                        {{Format::time(row.event.time, m_workspace.health().now(), true), Tone::Muted},
                         EventText::chip(row.event),
                         {EventText::what(row)},
                         {Format::foreign(row.event.policy)},
                         {EventText::why(row.event)},
                         {counted(row.event.repeats)}},
                        row});
    }
    m_events->setRows(std::move(rows));
}

void ClientActivity::showParts(const ClientReport &report)
{
    const auto rowsOf = [](const std::vector<ClientPart> &parts, const auto &nameOf) {
        std::vector<TableRow> rows;
        rows.reserve(parts.size());
        for (const auto &[name, counts] : parts)
            rows.push_back({name,
                            {nameOf(name),
                             {counted(counts.sent())},
                             TableCell::refusals(counts.refused, counts.wouldRefuse)}});
        return rows;
    };
    m_routes->setRows(rowsOf(report.routes, [](const std::string &name) {
        return name.empty() ? TableCell{tr("no route"), Tone::Muted} : TableCell{Format::foreign(name)};
    }));
    m_peers->setRows(rowsOf(report.peers, [this](const std::string &name) {
        return TableCell::link({peerKind(), name});
    }));
}

void ClientActivity::showSockets(const ClientReport &report)
{
    std::vector<TableRow> rows;
    rows.reserve(report.sockets.size());
    for (const OpenSocket &socket : report.sockets) {
        rows.push_back({std::to_string(rows.size()),
                        {{Format::time(socket.since, m_workspace.health().now(), true), Tone::Muted},
                         {Format::foreign(socket.path)},
                         TableCell::link({ClientKind::Address, socket.address}),
                         TableCell::link({ClientKind::Tenant, socket.tenant})}});
    }
    m_sockets->setRows(std::move(rows));
    const QString title =
        report.socketCount > 0 ? tr("Open sockets: %1").arg(counted(report.socketCount)) : tr("Open sockets");
    if (title != m_tabs->tabText(Sockets))
        m_tabs->setTabText(Sockets, title);
}

void ClientActivity::showChanges(const ClientReport &report)
{
    std::vector<TableRow> rows;
    for (const Event &event : report.changes) {
        const EventRow row{event, event.time};
        rows.push_back({EventText::idOf(row, report.frame),
                        {{Format::time(event.time, m_workspace.health().now(), true), Tone::Muted},
                         EventText::chip(event),
                         {EventText::what(row)},
                         {Format::name(event.actor)},
                         {EventText::why(event)}},
                        row});
    }
    m_changes->setRows(std::move(rows));
}

} // namespace headgate
