#include "ui/shell/page_stack.h"

#include "ui/clients/client_commands.h"
#include "ui/clients/clients_page.h"
#include "ui/events/events_page.h"
#include "ui/gateway/gateway_page.h"
#include "ui/model/workspace.h"
#include "ui/overview/overview_page.h"
#include "ui/policies/policies_page.h"
#include "ui/tuning/tuning_page.h"

namespace headgate {

PageStack::PageStack(Workspace &workspace, QAction &main, QAction &settings, QWidget *window)
    : m_policies(new PoliciesPage(workspace))
{
    auto *commands = new ClientCommands(workspace, window);
    auto *clients = new ClientsPage(workspace, *commands);
    auto *events = new EventsPage(workspace, *commands);
    m_pages = {{Page::Overview, new OverviewPage(workspace, *commands)},
               {Page::Clients, clients},
               {Page::Events, events},
               {Page::Policies, m_policies},
               {Page::Tiers, m_policies},
               {Page::Tuning, new TuningPage(workspace)},
               {Page::Gateway, new GatewayPage(workspace, main, settings)}};
    for (const auto &[page, widget] : m_pages) {
        if (page != Page::Tiers)
            addWidget(widget);
    }

    Navigator *navigator = &workspace.navigator();
    const auto lead = [this, navigator](auto request, Page page, auto *to, auto slot) {
        connect(navigator, request, to, [this, page] { showPage(page); });
        connect(navigator, request, to, slot);
    };
    lead(&Navigator::clientRequested, Page::Clients, clients, &ClientsPage::showClient);
    lead(&Navigator::eventsRequested, Page::Events, events, &EventsPage::setFilter);
    lead(&Navigator::termRequested, Page::Events, events, &EventsPage::addTerm);
    lead(&Navigator::eventRequested, Page::Events, events, &EventsPage::showRow);
    lead(&Navigator::fieldRequested, Page::Policies, m_policies, &PoliciesPage::showField);
    lead(&Navigator::routeRequested, Page::Policies, m_policies, &PoliciesPage::showRoute);
    lead(&Navigator::limitRequested, Page::Policies, m_policies, &PoliciesPage::limitRoute);
    connect(navigator, &Navigator::pageRequested, this, &PageStack::showPage);
    connect(m_policies, &PoliciesPage::tiersShown, this, [this](bool areShown) {
        if (currentWidget() == m_policies)
            Q_EMIT pageShown(areShown ? Page::Tiers : Page::Policies);
    });
}

void PageStack::showPage(Page page)
{
    setCurrentWidget(m_pages.at(page));
    if (currentWidget() == m_policies)
        m_policies->showTiers(page == Page::Tiers);
    else
        Q_EMIT pageShown(page);
}

} // namespace headgate
