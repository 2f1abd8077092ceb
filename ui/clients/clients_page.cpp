#include "ui/clients/clients_page.h"

#include "ui/api_keys/api_key_list.h"
#include "ui/clients/action_list.h"
#include "ui/clients/ban_list.h"
#include "ui/clients/client_detail.h"
#include "ui/clients/client_list.h"
#include "ui/clients/counter_list.h"
#include "ui/model/workspace.h"
#include "ui/quotas/quota_list.h"
#include "ui/widgets/controls.h"

#include <QLineEdit>
#include <QSplitter>
#include <QTabBar>

namespace headgate {
namespace {

/// The first two are as in `ClientKind`.
enum View { Tenants, Addresses, Actions, Bans, Counters, Usage, ApiKeys };

} // namespace

ClientsPage::ClientsPage(Workspace &workspace, ClientCommands &commands)
    : m_workspace(workspace), m_kinds(segments("clientKinds", tr("What is listed"),
                                               {tr("Tenants"), tr("Addresses"), tr("Blocked and changed"),
                                                tr("Bans"), tr("Counters"), tr("Usage"), tr("API keys")})),
      m_search(searchField("clientSearch", tr("A name, a label, an address, or paste an API key"))),
      m_views(new QStackedWidget), m_clients(new ClientList(workspace)),
      m_detail(new ClientDetail(workspace, commands)), m_actions(new ActionList(workspace, commands)),
      m_bans(new BanList(workspace, commands)), m_counters(new CounterList(workspace, commands)),
      m_usage(new QuotaList(workspace)), m_apiKeys(new ApiKeyList(workspace, ApiKeyList::Of::All))
{
    m_views->addWidget(splitter("clientPanes", Qt::Horizontal, {{m_clients, 31}, {m_detail, 69}}));
    m_views->addWidget(m_actions);
    m_views->addWidget(m_bans);
    m_views->addWidget(m_counters);
    m_views->addWidget(m_usage);
    auto *keys = new Card;
    keys->body().addWidget(m_apiKeys);
    m_views->addWidget(keys);
    QVBoxLayout *column = columnIn(this);
    column->addLayout(rowOf({m_kinds, m_search}));
    column->addWidget(m_views, 1);
    makeFindTarget(*m_search);
    setFocusProxy(m_search);

    connect(m_kinds, &QTabBar::currentChanged, this, [this] { list(); });
    connect(m_search, &QLineEdit::textChanged, this, [this] {
        m_maySwitch = true;
        list();
    });
    connect(m_clients, &ClientList::chosen, m_detail, &ClientDetail::setClient);
    connect(m_clients, &ClientList::searchFoundNothing, this, &ClientsPage::searchOtherKind);
    connect(&workspace.actions(), &ActionsInForce::changed, this, [this, hadTenants = true]() mutable {
        const PolicyFile &file = m_workspace.actions().file();
        if (file.document.kind != Node::Kind::Null && std::exchange(hadTenants, !file.tenant.empty()) &&
            file.tenant.empty() && m_kinds->currentIndex() == Tenants)
            m_kinds->setCurrentIndex(Addresses);
    });
}

void ClientsPage::showClient(const ClientId &client)
{
    {
        const QSignalBlocker quietSearch(m_search);
        const QSignalBlocker quietKinds(m_kinds);
        m_search->clear();
        m_kinds->setCurrentIndex(static_cast<int>(client.kind));
    }
    m_detail->setClient(client);
    list(client);
}

void ClientsPage::list(const std::optional<ClientId> &wanted)
{
    const int view = m_kinds->currentIndex();
    const std::string search = m_search->text().trimmed().toStdString();
    if (view == Actions)
        m_actions->search(search);
    else if (view == Bans)
        m_bans->search(search);
    else if (view == Counters)
        m_counters->search(search);
    else if (view == Usage)
        m_usage->search(search);
    else if (view == ApiKeys)
        m_apiKeys->search(search);
    else
        m_clients->list(ClientKind(view), search, wanted);
    m_views->setCurrentIndex(std::max(0, view - Addresses));
}

/// An address that is typed among the tenants is found all the same.
void ClientsPage::searchOtherKind()
{
    if (!std::exchange(m_maySwitch, false))
        return;
    const int other = m_kinds->currentIndex() == Tenants ? Addresses : Tenants;
    const QString text = m_search->text();
    m_workspace.reports().listClients(
        {.kind = ClientKind(other), .search = text.trimmed().toStdString(), .count = 1},
        [self = QPointer(this), other, text](const Result<ClientPage> &page) {
            if (self && page && page->total > 0 && self->m_search->text() == text &&
                self->m_kinds->currentIndex() <= Addresses)
                self->m_kinds->setCurrentIndex(other);
        });
}

} // namespace headgate
