// What an operator can do to a client, from wherever its name stands. Owned by the GUI thread.
#pragma once

#include "core/limits/actions/model/key_action.h"
#include "core/observe/telemetry/client_report.h"

#include <QObject>

class QMenu;

namespace headgate {

class Workspace;
struct BannedKey;

class ClientCommands final : public QObject {
    Q_OBJECT

public:
    /// Becomes a child of `window`, and answers the navigator's requests for a client's menu.
    ClientCommands(Workspace &workspace, QWidget *window);

    // `policy` is the limit that is offered first. Without it, that is the one that refuses most.
    void giveMore(const ClientId &client, const std::string &policy = {});
    void reset(const ClientId &client, const std::string &policy = {});
    void changeTier(const ClientId &client, const std::string &tier = {});
    void block(const ClientId &client) { askAboutAll(KeyAction::Kind::Block, client); }
    void exempt(const ClientId &client) { askAboutAll(KeyAction::Kind::Exempt, client); }
    /// Ends each block or exemption that the client has, even one of a whole range.
    void lift(const ClientId &client, KeyAction::Kind kind);
    void liftBan(const BannedKey &ban);
    /// Opens the dialog, and takes what is confirmed in it.
    void ask(const KeyAction &action, const std::vector<ClientLimit> &limits = {});

    /// `isComplete` adds the commands that a client's own page has as buttons.
    void fillMenu(QMenu &menu, const ClientId &client, bool isComplete);

Q_SIGNALS:
    void banLifted();

private:
    void askAboutLimit(KeyAction::Kind kind, const ClientId &client, const std::string &policy);
    void askAboutAll(KeyAction::Kind kind, const ClientId &client);
    [[nodiscard]] std::vector<KeyAction> actionsOn(const ClientId &client, KeyAction::Kind kind) const;
    void togglePin(const ClientId &client);
    void take(const KeyAction &action);

    Workspace &m_workspace;
    QWidget *m_window;
};

/// The limit that refuses the client most, or else its fullest. Null if it has none.
[[nodiscard]] const ClientLimit *tightestOf(const std::vector<ClientLimit> &limits);

} // namespace headgate
