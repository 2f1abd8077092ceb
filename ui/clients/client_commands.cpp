#include "ui/clients/client_commands.h"

#include "core/manage/control/ban_control.h"
#include "ui/clients/action_dialog.h"
#include "ui/clients/action_text.h"
#include "ui/events/event_text.h"
#include "ui/gateway/gateway_text.h"
#include "ui/model/workspace.h"
#include "ui/theme/format.h"

#include <QApplication>
#include <QClipboard>
#include <QMenu>
#include <QPointer>

namespace headgate {
namespace {

/// The next higher one, or `name` itself if there is none.
std::string tierAbove(const PolicyFile &file, const std::string &name)
{
    const std::size_t own = std::ranges::find(file.tiers, name, &Tier::name) - file.tiers.begin();
    std::optional<std::size_t> next;
    for (std::size_t i = 0; own < file.tiers.size() && i < file.tiers.size(); ++i) {
        if (file.ranksBelow(own, i) && (!next || file.ranksBelow(i, *next)))
            next = i;
    }
    return next ? file.tiers[*next].name : name;
}

} // namespace

using Kind = KeyAction::Kind;

const ClientLimit *tightestOf(const std::vector<ClientLimit> &limits)
{
    const auto found = std::ranges::max_element(limits, {}, [](const ClientLimit &limit) {
        return std::tuple(limit.counts.refused, limit.counts.wouldRefuse, limit.percent(), limit.counts.peak,
                          limit.limit.has_value());
    });
    return found == limits.end() ? nullptr : &*found;
}

ClientCommands::ClientCommands(Workspace &workspace, QWidget *window)
    : QObject(window), m_workspace(workspace), m_window(window)
{
    connect(&workspace.navigator(), &Navigator::clientMenuRequested, this,
            [this](const ClientId &client, const QPoint &position) {
                auto *menu = new QMenu(m_window);
                menu->setObjectName("clientMenu");
                menu->setAttribute(Qt::WA_DeleteOnClose);
                fillMenu(*menu, client, true);
                menu->popup(position);
            });
}

void ClientCommands::fillMenu(QMenu &menu, const ClientId &client, bool isComplete)
{
    Navigator *navigator = &m_workspace.navigator();
    const auto add = [this, &menu](const char *name, const QString &text,
                                   const std::function<void()> &command) {
        QAction *action = menu.addAction(text, this, command);
        action->setObjectName(name);
        return action;
    };
    if (isComplete)
        add("openClient", tr("&Open %1").arg(Format::literal(Format::name(client.name))),
            [=] { Q_EMIT navigator->clientRequested(client); });
    add("filterClient", tr("Show Its &Events"), [=] { Q_EMIT navigator->eventsRequested(termOf(client)); });
    add("excludeClient", tr("E&xclude Its Events"),
        [=] { Q_EMIT navigator->termRequested('-' + termOf(client)); });
    menu.addSeparator();
    const qsizetype firstChange = menu.actions().size();
    if (isComplete) {
        add("giveClientMore", tr("&Give More…"), [=, this] { giveMore(client); });
        add("changeClientTier", tr("Change &Tier…"), [=, this] {
            changeTier(client);
        })->setEnabled(client.kind == ClientKind::Tenant && !m_workspace.actions().file().tiers.empty());
        add("resetClient", tr("&Reset…"), [=, this] { reset(client); });
        if (actionsOn(client, Kind::Block).empty())
            add("blockClient", tr("&Block…"), [=, this] { block(client); });
        else
            add("unblockClient", tr("Un&block"), [=, this] { lift(client, Kind::Block); });
    }
    if (actionsOn(client, Kind::Exempt).empty())
        add("exemptClient", tr("Exe&mpt…"), [=, this] { exempt(client); });
    else
        add("endExemption", tr("End Its Exe&mption"), [=, this] { lift(client, Kind::Exempt); });
    menu.addSeparator();
    add("pinClient", m_workspace.actions().noteOn(client.name, Kind::Pin) ? tr("Un&pin") : tr("&Pin"),
        [=, this] { togglePin(client); });
    add("labelClient", tr("&Label…"), [=, this] {
        ask(m_workspace.actions()
                .noteOn(client.name, Kind::Label)
                .value_or(KeyAction{.kind = Kind::Label, .key = client.name}));
    });
    for (QAction *action : menu.actions().mid(firstChange))
        action->setEnabled(action->isEnabled() && !m_workspace.gateway().status().isReadOnly);
    add("copyClient", tr("&Copy Its Name"), [=] { QApplication::clipboard()->setText(shown(client.name)); });
}

void ClientCommands::giveMore(const ClientId &client, const std::string &policy)
{
    askAboutLimit(Kind::Override, client, policy);
}

void ClientCommands::reset(const ClientId &client, const std::string &policy)
{
    askAboutLimit(Kind::Reset, client, policy);
}

void ClientCommands::askAboutLimit(Kind kind, const ClientId &client, const std::string &policy)
{
    m_workspace.reports().readClient(
        {client, m_workspace.time().range()}, [=, self = QPointer(this)](Result<ClientReport> report) {
            if (!self)
                return;
            if (!report)
                return self->m_workspace.notices().fail(shown(report.error().message));
            std::erase_if(report->limits, [kind](const ClientLimit &limit) {
                return limit.key.empty() || (kind == Kind::Reset && limit.window == 0s);
            });
            if (const ClientLimit *tightest = tightestOf(report->limits))
                self->ask({kind, policy.empty() ? tightest->policy : policy}, report->limits);
            else
                self->m_workspace.notices().fail(
                    tr("%1 has no counter of its own that could be changed.").arg(Format::name(client.name)));
        });
}

void ClientCommands::changeTier(const ClientId &client, const std::string &tier)
{
    if (!tier.empty())
        return ask({.kind = Kind::Tier, .key = client.name, .text = tier});
    m_workspace.reports().listClients(
        {.names = {client.name}}, [self = QPointer(this), client](const Result<ClientPage> &page) {
            if (self)
                self->ask({.kind = Kind::Tier,
                           .key = client.name,
                           .text = tierAbove(self->m_workspace.actions().file(),
                                             page && !page->clients.empty() ? page->clients[0].tier : "")});
        });
}

void ClientCommands::askAboutAll(Kind kind, const ClientId &client)
{
    if (client.kind == ClientKind::Address)
        return ask({.kind = kind, .key = client.name});
    const PolicyFile &file = m_workspace.actions().file();
    const auto policy = std::ranges::find_if(
        file.policies, [&file](const Policy &each) { return countsByTenant(each, file); });
    if (policy != file.policies.end())
        return ask({kind, policy->name, client.name});
    m_workspace.notices().fail(
        tr("No policy counts by tenant, so this cannot be done to %1. Use its addresses, or add a "
           "policy whose key is the tenant.")
            .arg(Format::name(client.name)));
}

std::vector<KeyAction> ClientCommands::actionsOn(const ClientId &client, Kind kind) const
{
    const Result<AddressRange> own = AddressRange::parse(client.name);
    std::vector<KeyAction> actions = m_workspace.actions().all();
    std::erase_if(actions, [&](const KeyAction &action) {
        if (action.kind != kind)
            return true;
        const Result<AddressRange> range = AddressRange::parse(action.key);
        return action.key != client.name &&
               !(client.kind == ClientKind::Address && own && range && range->covers(*own));
    });
    return actions;
}

void ClientCommands::lift(const ClientId &client, Kind kind)
{
    const std::vector<KeyAction> actions = actionsOn(client, kind);
    QStringList names;
    for (const KeyAction &action : actions)
        names += Format::name(action.key);
    names.removeDuplicates();
    if (actions.empty())
        return m_workspace.notices().fail(
            tr("Nothing that was done to %1 alone is in force. Its limits say where their values come from.")
                .arg(Format::name(client.name)));
    m_workspace.actions().lift(
        actions, (kind == Kind::Block ? tr("No longer blocked: %1.") : tr("No longer exempt: %1."))
                     .arg(names.join(", ")));
}

void ClientCommands::liftBan(const BannedKey &ban)
{
    m_workspace.control().bans().liftBan(
        ban, Author::ofThisUser(), [self = QPointer(this), ban](const Status &lifted) {
            if (!self)
                return;
            Notices &notices = self->m_workspace.notices();
            if (lifted)
                notices.tell(
                    tr("No longer banned by %1: %2.").arg(Format::name(ban.policy), Format::name(ban.key)));
            else
                notices.fail(tr("No ban was lifted: %1.").arg(Format::foreign(lifted.error().message)));
            Q_EMIT self->banLifted();
            Q_EMIT self->m_workspace.navigator().outdated();
        });
}

void ClientCommands::togglePin(const ClientId &client)
{
    if (const std::optional<KeyAction> pin = m_workspace.actions().noteOn(client.name, Kind::Pin))
        m_workspace.actions().lift({*pin}, tr("No longer pinned: %1.").arg(Format::name(client.name)));
    else
        take({.kind = Kind::Pin, .key = client.name});
}

void ClientCommands::ask(const KeyAction &action, const std::vector<ClientLimit> &limits)
{
    if (m_workspace.gateway().status().isReadOnly)
        return m_workspace.notices().tell(
            tr("This console has a read-only token, so it can change nothing."));
    auto *dialog = new ActionDialog(action, limits, m_workspace.actions().file(),
                                    GatewayText::aboutItsFile(m_workspace), m_window);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &ActionDialog::confirmed, this, &ClientCommands::take);
    const auto limit = std::ranges::find(limits, action.policy, &ClientLimit::policy);
    if (limit != limits.end())
        connect(dialog, &ActionDialog::tierWanted, this, [this, tenant = limit->key] {
            changeTier({ClientKind::Tenant, tenant});
        });
    dialog->open();
}

void ClientCommands::take(const KeyAction &action)
{
    if (action.kind != Kind::Label || !action.text.empty())
        m_workspace.actions().take(action, ActionText::notice(action));
    else if (const std::optional<KeyAction> label = m_workspace.actions().noteOn(action.key, Kind::Label))
        m_workspace.actions().lift({*label}, tr("No longer labelled: %1.").arg(Format::name(action.key)));
}

} // namespace headgate
