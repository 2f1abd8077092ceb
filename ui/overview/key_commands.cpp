#include "ui/overview/key_commands.h"

#include "core/config/policy/policy_reader.h"
#include "core/observe/telemetry/event_filter.h"
#include "ui/model/workspace.h"
#include "ui/overview/key_action_dialog.h"
#include "ui/theme/theme.h"

#include <QAction>
#include <QInputDialog>
#include <QPointer>

namespace headgate {

using Kind = KeyAction::Kind;

template <typename T>
Callback<T> reportingFailure(Workspace &workspace)
{
    return [notices = QPointer(&workspace.notices())](const Result<T> &answer) {
        if (notices && !answer)
            notices->fail(shown(answer.error().message));
    };
}
template Done reportingFailure(Workspace &workspace);

KeyCommands::KeyCommands(Workspace &workspace, QWidget *parent)
    : QObject(parent), m_workspace(workspace), m_window(parent)
{
    add("showKeyEvents", tr("Events"), &KeyCommands::showEvents);
    m_pin = add("pinKey", tr("Pin"), &KeyCommands::togglePin);
    m_pin->setCheckable(true);
    add("labelKey", tr("Label…"), &KeyCommands::label);
    m_reset = add("resetKey", tr("Reset"), &KeyCommands::reset);
    m_tier = add("changeTier", tr("Change Tier…"), &KeyCommands::changeTier);
    add("overrideKey", tr("Override…"), &KeyCommands::overrideLimit);
    add("exemptKey", tr("Exempt…"), &KeyCommands::exempt);
    add("blockKey", tr("Block…"), &KeyCommands::block);
    connect(&workspace.control().actions(), &ActionControl::actionsChanged, this, &KeyCommands::loadNotes);
    loadNotes();
    updateActions();
}

QAction *KeyCommands::add(const char *objectName, const QString &text,
                          void (KeyCommands::*command)(const KeyUsage &))
{
    auto *action = m_actions.emplaceBack(new QAction(text, this));
    action->setObjectName(objectName);
    // The table goes on changing behind a dialog, so a command gets a copy of its key.
    connect(action, &QAction::triggered, this, [this, command] { (this->*command)(KeyUsage(*m_key)); });
    return action;
}

void KeyCommands::loadNotes()
{
    m_workspace.control().actions().listActions(
        [self = QPointer(this)](Result<std::vector<KeyAction>> actions) {
            if (!self || !actions)
                return;
            std::erase_if(*actions, [](const KeyAction &action) { return action.kind < Kind::Pin; });
            self->m_notes = *std::move(actions);
            self->updateActions();
            Q_EMIT self->notesChanged();
        });
}

const KeyAction *KeyCommands::noteOn(const std::string &key, Kind kind) const
{
    const auto found = std::find_if(m_notes.begin(), m_notes.end(), [&](const KeyAction &note) {
        return note.kind == kind && note.key == key;
    });
    return found == m_notes.end() ? nullptr : &*found;
}

void KeyCommands::setKey(const KeyUsage *key)
{
    m_key = key ? std::optional(*key) : std::nullopt;
    updateActions();
}

void KeyCommands::updateActions()
{
    const Node &policy = m_workspace.policy().applied();
    for (QAction *action : m_actions) {
        bool isPossible = m_key.has_value();
        if (m_key && action == m_reset)
            isPossible = policy["policies"][m_key->policy]["algorithm"].text != "concurrency";
        if (m_key && action == m_tier)
            isPossible = !m_key->tenant.empty() && !policy["tiers"].children.empty();
        action->setEnabled(isPossible);
    }
    m_pin->setChecked(m_key && noteOn(m_key->key, Kind::Pin));
}

void KeyCommands::showEvents(const KeyUsage &key)
{
    Q_EMIT eventsRequested(shown(EventFilter::term("who", key.key)));
}

void KeyCommands::togglePin(const KeyUsage &key)
{
    if (const KeyAction *pin = noteOn(key.key, Kind::Pin))
        m_workspace.control().actions().undoAction(pin->id, reportingFailure<std::monostate>(m_workspace));
    else
        take({.kind = Kind::Pin, .key = key.key});
}

void KeyCommands::label(const KeyUsage &key)
{
    const KeyAction *known = noteOn(key.key, Kind::Label);
    bool isAccepted = false;
    const QString text =
        QInputDialog::getText(m_window, tr("Label"), tr("A name to show beside this key:"), QLineEdit::Normal,
                              known ? shown(known->text) : QString(), &isAccepted)
            .trimmed();
    known = noteOn(key.key, Kind::Label);
    if (isAccepted && !text.isEmpty())
        take({.kind = Kind::Label, .key = key.key, .text = text.toStdString()});
    else if (isAccepted && known)
        m_workspace.control().actions().undoAction(known->id, reportingFailure<std::monostate>(m_workspace));
}

void KeyCommands::reset(const KeyUsage &key)
{
    take({Kind::Reset, key.policy, key.key});
}

void KeyCommands::changeTier(const KeyUsage &key)
{
    confirm({.kind = Kind::Tier, .key = key.tenant, .text = key.tier},
            tr("Move the tenant %1 to another tier.").arg(shown(key.tenant)));
}

void KeyCommands::overrideLimit(const KeyUsage &key)
{
    confirm({Kind::Override, key.policy, key.key, key.limit.value_or(key.used)},
            tr("Give %1 a limit of its own in the policy %2.").arg(shown(key.key), shown(key.policy)));
}

void KeyCommands::exempt(const KeyUsage &key)
{
    confirm({Kind::Exempt, key.policy, key.key},
            tr("Lift every limit that counts by %1.").arg(shown(key.key)));
}

void KeyCommands::block(const KeyUsage &key)
{
    confirm({Kind::Block, key.policy, key.key},
            tr("Refuse everything that is counted by %1.").arg(shown(key.key)));
}

void KeyCommands::confirm(KeyAction action, const QString &question)
{
    KeyActionDialog dialog(std::move(action), question, m_workspace.policy().applied(), m_window);
    if (dialog.exec() != QDialog::Accepted)
        return;
    action = dialog.action();
    if (action.duration)
        return take(action);
    const Result<PolicyFile> file = readPolicy(m_workspace.policy().applied());
    if (const Status checked = file ? checkKeyAction(action, *file) : file.error(); !checked)
        return reportingFailure<std::monostate>(m_workspace)(checked);
    Node document = file->document;
    writeKeyAction(document, action, *file);
    m_workspace.policy().applyEdit(document);
}

void KeyCommands::take(const KeyAction &action)
{
    m_workspace.control().actions().takeAction(action, reportingFailure<KeyAction>(m_workspace));
}

} // namespace headgate
