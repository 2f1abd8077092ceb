#include "ui/shell/page_stack.h"

#include "core/config/policy/policy_reach.h"
#include "ui/clients/client_commands.h"
#include "ui/clients/clients_page.h"
#include "ui/events/events_page.h"
#include "ui/gateway/gateway_page.h"
#include "ui/model/workspace.h"
#include "ui/overview/overview_page.h"
#include "ui/policies/policies_page.h"
#include "ui/policies/rule_dialog.h"
#include "ui/policies/section_tab.h"
#include "ui/theme/format.h"
#include "ui/tiers/tier_editor.h"
#include "ui/tuning/tuning_page.h"

namespace headgate {

PageStack::PageStack(Workspace &workspace, QAction &main, QAction &settings, QAction &reload,
                     PolicyFileActions &files, QWidget *window)
{
    auto *policies = new PoliciesPage(workspace, files);
    auto *tiers = new SectionTab(workspace, Section::Tiers, new TierEditor(workspace));
    auto *tuning = new TuningPage(workspace);
    auto *commands = new ClientCommands(workspace, window);
    auto *clients = new ClientsPage(workspace, *commands);
    auto *events = new EventsPage(workspace, *commands);
    m_pages = {{Page::Overview, new OverviewPage(workspace, *commands)},
               {Page::Clients, clients},
               {Page::Events, events},
               {Page::Policies, policies},
               {Page::Tiers, tiers},
               {Page::Tuning, tuning},
               {Page::Gateway, new GatewayPage(workspace, main, settings, reload)}};
    for (const auto &[page, widget] : m_pages)
        addWidget(widget);

    Navigator *navigator = &workspace.navigator();
    const auto lead = [this, navigator](auto request, Page page, auto *to, auto slot) {
        connect(navigator, request, to, [this, page] { showPage(page); });
        connect(navigator, request, to, slot);
    };
    lead(&Navigator::clientRequested, Page::Clients, clients, &ClientsPage::showClient);
    lead(&Navigator::eventsRequested, Page::Events, events, &EventsPage::setFilter);
    lead(&Navigator::termRequested, Page::Events, events, &EventsPage::addTerm);
    lead(&Navigator::eventRequested, Page::Events, events, &EventsPage::showRow);
    lead(&Navigator::routeRequested, Page::Policies, policies, &PoliciesPage::showRoute);
    lead(&Navigator::liveTrialRequested, Page::Tuning, tuning, &TuningPage::startTrial);
    connect(navigator, &Navigator::pageRequested, this, &PageStack::showPage);
    connect(navigator, &Navigator::fieldRequested, this, [=, this, &workspace](const QString &path) {
        const bool isInText =
            workspace.draft().brokenText() || (policies->showsText() && workspace.draft().mistake());
        const bool isOfTier = !PoliciesPage::has(path) && !isInText;
        showPage(isOfTier ? Page::Tiers : Page::Policies);
        isOfTier ? tiers->showField(path, path) : policies->showField(path);
    });
    connect(navigator, &Navigator::ruleRequested, this, [navigator, window, &workspace](const Reach &reach) {
        const std::optional<Error> mistake = workspace.draft().mistake();
        if (!mistake)
            return (new RuleDialog(workspace, reach, window))->open();
        workspace.notices().tell(tr("Mend the draft's mistake first, or discard the draft."));
        Q_EMIT navigator->fieldRequested(shown(mistake->field));
    });
    // An edit elsewhere would replace a text that cannot be read yet.
    connect(&workspace.draft(), &PolicyDraft::changed, tiers,
            [tiers, &workspace] { tiers->setDisabled(workspace.draft().brokenText().has_value()); });
}

void PageStack::showPage(Page page)
{
    setCurrentWidget(m_pages.at(page));
    Q_EMIT pageShown(page);
}

} // namespace headgate
