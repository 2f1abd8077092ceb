#include "ui/model/actions_in_force.h"

#include "core/config/policy/policy_reader.h"
#include "core/limits/actions/model/key_action_edits.h"
#include "ui/theme/format.h"

#include <QPointer>

namespace headgate {
namespace {

using Kind = KeyAction::Kind;

/// Whether `taken`, which wins over the policy, would hide what `written` puts there.
bool hides(const KeyAction &taken, const KeyAction &written)
{
    if (taken.key != written.key || taken.kind == Kind::Reset || taken.kind >= Kind::Pin)
        return false;
    if (taken.kind == Kind::Tier || written.kind == Kind::Tier)
        return taken.kind == written.kind;
    return taken.kind != Kind::Override || written.kind != Kind::Override || taken.policy == written.policy;
}

} // namespace

ActionsInForce::ActionsInForce(ActionControl &gateway, PolicyDocument &policy, const Health &health,
                               Notices &notices)
    : m_gateway(gateway), m_policy(policy), m_health(health), m_notices(notices)
{
    connect(&gateway, &ActionControl::actionsChanged, this, &ActionsInForce::reload);
    connect(&policy, &PolicyDocument::changed, this, &ActionsInForce::followPolicy);
    reload();
}

void ActionsInForce::reload()
{
    m_gateway.listActions([self = QPointer(this)](Result<std::vector<KeyAction>> actions) {
        if (!self || !actions)
            return;
        self->m_taken = *std::move(actions);
        Q_EMIT self->changed();
    });
}

void ActionsInForce::followPolicy()
{
    if (m_file.document == m_policy.applied())
        return;
    if (Result<PolicyFile> file = readPolicy(m_policy.applied()))
        m_file = *std::move(file);
    Q_EMIT changed();
}

std::vector<KeyAction> ActionsInForce::all() const
{
    std::vector<KeyAction> actions = keyActionsIn(m_file.document);
    actions.insert(actions.begin(), m_taken.rbegin(), m_taken.rend());
    return actions;
}

std::optional<KeyAction> ActionsInForce::noteOn(const std::string &key, Kind kind) const
{
    const auto found = std::ranges::find_if(
        m_taken, [&](const KeyAction &note) { return note.kind == kind && note.key == key; });
    return found == m_taken.end() ? std::nullopt : std::optional(*found);
}

void ActionsInForce::take(KeyAction action, const QString &notice)
{
    action.actor = Author::ofThisUser().actor;
    if (action.duration || action.kind == Kind::Reset || action.kind >= Kind::Pin)
        takeForAWhile(action, notice);
    else
        takeForGood(action, notice);
}

void ActionsInForce::takeForAWhile(const KeyAction &action, const QString &notice)
{
    const auto tell = [self = QPointer(this), notice, before = m_taken](const KeyAction &taken,
                                                                        const std::vector<KeyAction> &after) {
        std::vector<KeyAction> replaced;
        std::ranges::copy_if(before, std::back_inserter(replaced), [&](const KeyAction &old) {
            return old.key == taken.key && old.kind != Kind::Reset &&
                   std::ranges::count(after, old.id, &KeyAction::id) == 0;
        });
        self->m_notices.tell(notice, [self, taken, replaced] {
            self->end({taken}, [self, replaced] { self->restore(replaced); });
        });
    };
    m_gateway.takeAction(action, [self = QPointer(this), tell](const Result<KeyAction> &taken) {
        if (!self)
            return;
        if (!taken)
            return self->m_notices.failUnchanged(taken.error().message);
        self->m_gateway.listActions(
            [self, tell, taken = *taken](const Result<std::vector<KeyAction>> &after) {
                if (self)
                    tell(taken, after ? *after : self->m_taken);
            });
    });
}

void ActionsInForce::takeForGood(const KeyAction &action, const QString &notice)
{
    if (const Status checked = checkKeyAction(action, m_file); !checked)
        return m_notices.failUnchanged(checked.error().message);
    Node document = m_file.document;
    writeKeyAction(document, action, m_file);
    std::vector<KeyAction> inTheWay;
    std::ranges::copy_if(m_taken, std::back_inserter(inTheWay),
                         [&action](const KeyAction &taken) { return hides(taken, action); });
    change(document, inTheWay, action.reason, notice);
}

void ActionsInForce::lift(const std::vector<KeyAction> &actions, const QString &notice)
{
    Node document = m_file.document;
    std::vector<KeyAction> taken;
    for (const KeyAction &action : actions)
        action.id == 0 ? eraseKeyAction(document, action) : taken.push_back(action);
    change(document, taken, {}, notice);
}

void ActionsInForce::change(const Node &document, const std::vector<KeyAction> &ended,
                            const std::string &reason, const QString &notice)
{
    const auto finish = [this, ended, notice](const std::function<void()> &undoEdit) {
        end(ended, [this, ended, notice, undoEdit] {
            m_notices.tell(notice, [this, ended, undoEdit] {
                undoEdit();
                restore(ended);
            });
        });
    };
    if (document == m_file.document)
        finish([] {});
    else
        m_policy.applyEdit(document, reason, finish);
}

void ActionsInForce::end(const std::vector<KeyAction> &actions, const std::function<void()> &then)
{
    if (actions.empty())
        return then();
    m_gateway.undoAction(
        actions.front().id, Author::ofThisUser(),
        [self = QPointer(this), rest = std::vector(actions.begin() + 1, actions.end()),
         then](const Status &ended) {
            if (self)
                ended ? self->end(rest, then)
                      : self->m_notices.fail(
                            tr("The action was not undone: %1").arg(shown(ended.error().message)));
        });
}

void ActionsInForce::restore(const std::vector<KeyAction> &actions)
{
    for (KeyAction action : actions) {
        action.id = 0;
        if (const std::optional<WallTime> until = std::exchange(action.until, std::nullopt))
            action.duration = std::chrono::floor<std::chrono::seconds>(*until - m_health.now());
        if (action.duration && *action.duration <= 0s)
            continue;
        m_gateway.takeAction(action, [notices = QPointer(&m_notices)](const Result<KeyAction> &taken) {
            if (notices && !taken)
                notices->fail(
                    tr("The earlier action was not brought back: %1").arg(shown(taken.error().message)));
        });
    }
}

} // namespace headgate
