// What the operator can do to the chosen key, as actions for a toolbar and a menu.
#pragma once

#include "core/manage/control/control.h"

class QAction;
class QWidget;

namespace headgate {

class Workspace;

class KeyCommands final : public QObject {
    Q_OBJECT

public:
    KeyCommands(Workspace &workspace, QWidget *parent);

    [[nodiscard]] const QList<QAction *> &actions() const { return m_actions; }
    void setKey(const KeyUsage *key);
    /// The pin or the label that `key` has.
    [[nodiscard]] const KeyAction *noteOn(const std::string &key, KeyAction::Kind kind) const;

Q_SIGNALS:
    void eventsRequested(const QString &filter);
    void notesChanged();

private:
    QAction *add(const char *objectName, const QString &text, void (KeyCommands::*command)(const KeyUsage &));
    void loadNotes();
    void updateActions();

    void showEvents(const KeyUsage &key);
    void togglePin(const KeyUsage &key);
    void label(const KeyUsage &key);
    void reset(const KeyUsage &key);
    void changeTier(const KeyUsage &key);
    void overrideLimit(const KeyUsage &key);
    void exempt(const KeyUsage &key);
    void block(const KeyUsage &key);

    /// Asks for how long, and for whatever else the action needs, and then takes it.
    void confirm(KeyAction action, const QString &question);
    void take(const KeyAction &action);

    Workspace &m_workspace;
    QWidget *m_window;
    QList<QAction *> m_actions;
    QAction *m_pin;
    QAction *m_reset;
    QAction *m_tier;
    std::optional<KeyUsage> m_key;
    std::vector<KeyAction> m_notes;
};

/// For a call whose only news is a failure, which becomes a notice.
template <typename T>
Callback<T> reportingFailure(Workspace &workspace);

} // namespace headgate
