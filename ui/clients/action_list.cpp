#include "ui/clients/action_list.h"

#include "core/base/text.h"
#include "ui/clients/action_text.h"
#include "ui/clients/client_commands.h"
#include "ui/model/workspace.h"
#include "ui/model/write_guard.h"
#include "ui/widgets/cell_table.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/label.h"

#include <QInputDialog>
#include <QMenu>

namespace headgate {

using Kind = KeyAction::Kind;

ActionList::ActionList(Workspace &workspace, ClientCommands &commands)
    : m_workspace(workspace),
      m_table(
          new CellTable("keyActions", tr("Blocked and changed"),
                        {{tr("Who"), 2}, {}, {tr("What"), 2}, {tr("Until")}, {tr("By")}, {tr("Reason"), 3}},
                        workspace.navigator())),
      m_total(Label::note()), m_lift(button("liftAction", tr("Lift"), [this] { lift(); }))
{
    QPushButton *add = button("addAction", tr("Add"), [] {});
    guardAgainstWriting(workspace.gateway(), {m_lift, add});
    add->setMenu(makeAddMenu(commands));
    body().addWidget(m_table, 1);
    addRow({m_total, nullptr, m_lift, add});
    setFocusProxy(m_table);
    m_lift->setEnabled(false);
    connect(m_table, &CellTable::choiceChanged, this,
            [this] { m_lift->setEnabled(m_table->chosen<KeyAction>() != nullptr); });
    connect(&workspace.actions(), &ActionsInForce::changed, this, &ActionList::refresh);
}

QMenu *ActionList::makeAddMenu(ClientCommands &commands)
{
    auto *menu = new QMenu(this);
    menu->addAction(tr("&Block an Address or a Range…"), this,
                    [&commands] { commands.block({ClientKind::Address}); })
        ->setObjectName("blockRange");
    menu->addAction(tr("&Exempt an Address or a Range…"), this,
                    [&commands] { commands.exempt({ClientKind::Address}); });
    menu->addSeparator();
    const auto addForTenant = [this, menu](const QString &text,
                                           const std::function<void(const ClientId &)> &command) {
        menu->addAction(text, this, [this, command] {
            const QString name = QInputDialog::getText(this, tr("Which Tenant?"),
                                                       tr("Its name, as the list of tenants would show it:"))
                                     .trimmed();
            if (!name.isEmpty())
                command({ClientKind::Tenant, name.toStdString()});
        });
    };
    addForTenant(tr("&Give a Tenant More…"),
                 [&commands](const ClientId &tenant) { commands.giveMore(tenant); });
    addForTenant(tr("Block a &Tenant…"), [&commands](const ClientId &tenant) { commands.block(tenant); });
    addForTenant(tr("E&xempt a Tenant…"), [&commands](const ClientId &tenant) { commands.exempt(tenant); });
    return menu;
}

void ActionList::search(const std::string &text)
{
    m_search = text;
    refresh();
}

void ActionList::showEvent(QShowEvent * /*event*/)
{
    refresh();
}

TableCell ActionList::whoOf(const KeyAction &action) const
{
    const PolicyFile &file = m_workspace.actions().file();
    const Policy *policy = file.policyNamed(action.policy);
    if (const std::optional<std::string> address =
            action.kind == Kind::Tier ? std::nullopt : addressOf(action, file))
        return TableCell::link({ClientKind::Address, *address});
    // An override may be written with a secret in the place of its key.
    const std::string name = action.kind < Kind::Pin ? labelOf(action, file) : action.key;
    return !policy || countsByTenant(*policy, file) ? TableCell::link({ClientKind::Tenant, name})
                                                    : TableCell{Format::foreign(name)};
}

void ActionList::refresh()
{
    constexpr std::size_t maxActions = 2000;
    if (!isVisible())
        return;
    std::vector<TableRow> rows;
    std::size_t total = 0;
    for (const KeyAction &action : m_workspace.actions().all()) {
        const bool fits = holdsIgnoringCase(
            concat(action.key, '\n', action.policy, '\n', action.text, '\n', action.reason), m_search);
        if (!fits || ++total > maxActions)
            continue;
        const QString what = ActionText::what(action);
        const bool isOfOnePolicy = action.id == 0 && !action.policy.empty() && action.kind != Kind::Override;
        rows.push_back({concat(action.id, ' ', int(action.kind), action.policy, '\n', action.key),
                        {whoOf(action),
                         TableCell::chip(ActionText::kind(action.kind), ActionText::toneOf(action.kind)),
                         {isOfOnePolicy ? tr("%1 in %2").arg(what, Format::name(action.policy)) : what},
                         {action.until     ? Format::time(*action.until, m_workspace.health().now())
                          : action.id == 0 ? tr("For good, in the file")
                                           : tr("It is lifted")},
                         {Format::name(action.actor)},
                         {Format::foreign(action.reason)}},
                        action});
    }
    m_total->setText(
        total > maxActions
            ? tr("The first %1 of %2. Search for the others.").arg(counted(maxActions), counted(total))
            : tr("An action for a while is kept apart from the policy file, and wins over it."));
    m_table->setEmptyText(
        m_search.empty() ? tr("No client is blocked, exempt or overridden. Use Add, or any client's menu.")
                         : tr("Nothing here fits this search."));
    m_table->letRowsMove();
    m_table->setRows(std::move(rows));
}

void ActionList::lift()
{
    if (const auto *action = m_table->chosen<KeyAction>())
        m_workspace.actions().lift(
            {*action}, tr("Lifted for %1: %2.").arg(whoOf(*action).text.left(60), ActionText::what(*action)));
}

} // namespace headgate
