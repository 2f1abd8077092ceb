#include "ui/overview/action_list.h"

#include "core/base/text.h"
#include "ui/model/poller.h"
#include "ui/model/workspace.h"
#include "ui/overview/key_commands.h"

namespace headgate {
namespace {

void undo(Workspace &workspace, const KeyAction &action)
{
    if (action.id != 0)
        return workspace.control().actions().undoAction(action.id,
                                                        reportingFailure<std::monostate>(workspace));
    Node document = workspace.policy().applied();
    eraseKeyAction(document, action);
    workspace.policy().applyEdit(document);
}

} // namespace

ActionList::ActionList(Workspace &workspace)
    : ListWithCommand({"keyActions",
                       tr("Key actions"),
                       tr("An action for a while is kept apart from the policy, and wins over it."),
                       tr("&Undo"),
                       {{tr("Key"), [](const KeyAction &action) { return shown(action.key); }},
                        {tr("Action"), what},
                        {tr("Policy"), [](const KeyAction &action) { return shown(action.policy); }},
                        {tr("Until"), until}},
                       {30, 36, 20},
                       [](const KeyAction &action) {
                           return concat(action.id, int(action.kind), action.policy, '\n', action.key);
                       },
                       [&workspace](const KeyAction &action) { undo(workspace, action); }})
{
    auto *poller = new Poller<std::vector<KeyAction>>(
        this, [&workspace](auto done) { workspace.control().actions().listActions(done); },
        [this, &workspace](std::vector<KeyAction> actions) {
            const std::vector<KeyAction> forGood = keyActionsIn(workspace.policy().applied());
            std::reverse(actions.begin(), actions.end());
            actions.insert(actions.end(), forGood.begin(), forGood.end());
            setRows(std::move(actions));
        });
    connect(&workspace.control().actions(), &ActionControl::actionsChanged, poller,
            [poller] { poller->refresh(); });
    connect(&workspace.policy(), &PolicyDocument::changed, poller, [poller] { poller->refresh(); });
}

QString ActionList::what(const KeyAction &action)
{
    const Count amount = action.amount.value_or(0);
    const std::array texts{tr("Reset from %L1").arg(amount),
                           tr("Limit of %L1").arg(amount),
                           tr("Exempt"),
                           tr("Blocked"),
                           tr("In the tier %1").arg(shown(action.text)),
                           tr("Pinned"),
                           tr("Labelled %1").arg(shown(action.text))};
    return texts.at(static_cast<std::size_t>(action.kind));
}

QString ActionList::until(const KeyAction &action)
{
    if (action.until)
        return dateTimeOf(*action.until).toString("yyyy-MM-dd HH:mm:ss");
    return action.id == 0 ? tr("For good, in the policy") : tr("Until it is undone");
}

} // namespace headgate
