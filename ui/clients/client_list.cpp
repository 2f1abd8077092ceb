#include "ui/clients/client_list.h"

#include "ui/model/workspace.h"
#include "ui/widgets/cell_table.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/label.h"

namespace headgate {
namespace {

enum Column { Name, TierName, Fullness, Refusals };
constexpr std::array clientOrderOfColumn{ClientQuery::Order::Name, ClientQuery::Order::Name,
                                         ClientQuery::Order::Usage, ClientQuery::Order::Refused};
constexpr std::size_t clientsPerPage = 100;
constexpr std::size_t maxClients = 2000;

} // namespace

ClientList::ClientList(Workspace &workspace)
    : m_workspace(workspace), m_query{.count = clientsPerPage},
      m_table(new CellTable("clients", tr("Clients"),
                            {{tr("Tenant"), 3},
                             {tr("Tier")},
                             {tr("Usage"), 2, false, tr("How full its fullest limit is now")},
                             TableColumn::number(tr("Refused"))},
                            workspace.navigator())),
      m_total(Label::note({}, "clientTotal")),
      m_capped(paragraph("clientsCapped",
                         tr("There were more clients than history keeps, so only the heaviest are listed."))),
      m_poller(new Poller<ClientPage>(
          this, workspace.navigator(),
          [this](auto done) {
              m_query.range = m_workspace.time().range();
              m_workspace.reports().listClients(m_query, std::move(done));
          },
          [this](const ClientPage &page) { showPage(page); }))
{
    m_capped->setFont(Theme::font(Theme::Size::Small));
    m_capped->hide();
    body().addWidget(m_table, 1);
    body().addWidget(m_capped);
    body().addWidget(m_total);
    setMinimumWidth(fontMetrics().averageCharWidth() * 44);
    setFocusProxy(m_table);
    m_table->setFollowsLinks(false);
    m_table->setRankings(
        {{Name, Qt::AscendingOrder}, {Fullness, Qt::DescendingOrder}, {Refusals, Qt::DescendingOrder}},
        Refusals);
    connect(m_table, &CellTable::rankingChanged, this, [this] {
        m_query.order = clientOrderOfColumn.at(m_table->rankedColumn());
        m_poller->refresh();
    });
    m_table->growAtEnd(m_query.count, clientsPerPage, maxClients, [this] { m_poller->refresh(); });
    connect(m_table, &CellTable::choiceChanged, this, [this] {
        if (const auto *client = m_table->chosen<ClientId>(); client && m_chosen != *client)
            Q_EMIT chosen(*(m_chosen = *client));
    });
}

void ClientList::list(ClientKind kind, const std::string &search, const std::optional<ClientId> &wanted)
{
    m_query.kind = kind;
    m_query.search = search;
    m_query.count = clientsPerPage;
    m_chosen = wanted;
    m_table->letRowsMove();
    m_table->scrollToTop();
    m_poller->refresh();
}

QString ClientList::emptyText() const
{
    if (!m_query.search.empty())
        return tr("No client in history fits this search.");
    if (m_query.kind == ClientKind::Tenant && m_workspace.actions().file().tenant.empty())
        return tr("Nothing says what a tenant is yet. Set that under Policies, General.");
    return tr("No client has come yet. Send a request through the gateway.");
}

void ClientList::showPage(const ClientPage &page)
{
    const bool areTenants = m_query.kind == ClientKind::Tenant;
    std::vector<TableRow> rows;
    for (const ClientSummary &client : page.clients) {
        const ClientId id{m_query.kind, client.name};
        rows.push_back({client.name,
                        {TableCell::link(id, client.label, client.isPinned),
                         {Format::name(client.tier), Tone::Muted},
                         TableCell::bar(client.usage),
                         client.counts.sent() == 0
                             ? TableCell{tr("idle"), Tone::Muted}
                             : TableCell::refusals(client.counts.refused, client.counts.wouldRefuse)},
                        id});
    }
    m_table->setHeading(Name, areTenants ? tr("Tenant") : tr("Address"));
    m_table->setColumnHidden(TierName, !areTenants || m_workspace.actions().file().tiers.empty());
    m_table->setEmptyText(emptyText());
    m_table->setRows(std::move(rows));
    m_total->setText(
        (areTenants ? tr("Tenants: %1, of which %2 active") : tr("Addresses: %1, of which %2 active"))
            .arg(counted(page.total), counted(page.active)));
    m_capped->setVisible(page.isCapped);

    if (!m_chosen && page.clients.empty()) {
        Q_EMIT chosen({});
        if (!m_query.search.empty())
            Q_EMIT searchFoundNothing();
        return;
    }
    if (!m_chosen)
        Q_EMIT chosen(*(m_chosen = {m_query.kind, page.clients.front().name}));
    m_table->choose(m_chosen->name);
}

} // namespace headgate
