// The nodes that share the gateway's Redis, and which of them the pages show. Owned by the GUI thread.
#pragma once

#include "core/manage/admin/client/admin_access.h"
#include "core/manage/control/control.h"
#include "core/manage/fleet/fleet_reports.h"

class QSettings;

namespace headgate {

class RemoteControl;

/// Whoever can write to Redis can announce a node. So no address is called, and no token sent to it, until
/// the operator has confirmed it.
class Fleet final : public QObject {
    Q_OBJECT

public:
    struct Member {
        enum class State { Unconfirmed, Joining, Answering, Silent };

        FleetNode node;
        State state = State::Unconfirmed;
        std::string url; ///< As it was confirmed.
        QString problem; ///< Of a silent one.

        /// It outlasts a restart of the node.
        [[nodiscard]] std::string key() const
        {
            return node.isSelf ? "self" : node.name + '\n' + node.adminUrl;
        }
    };

    Fleet(Control &own, QSettings &preferences);
    ~Fleet() override;

    /// The sum of the nodes that answer, or the one that it is narrowed to.
    [[nodiscard]] Reports &reports() { return m_reports; }
    /// The console's own gateway is the first, while it runs.
    [[nodiscard]] const std::vector<Member> &members() const { return m_members; }
    [[nodiscard]] QStringList namesOf(Member::State state) const;
    [[nodiscard]] const std::string &narrowedTo() const { return m_narrowedTo; }
    [[nodiscard]] bool hasOwnToken() const { return !m_ownAccess.token.empty(); }

    /// Its token and its authorities serve for the nodes that are confirmed without a token.
    void setOwnAccess(AdminAccess access);
    /// A node with a token of its own is confirmed until the console ends, since no token is stored.
    Status confirm(const std::string &key, const std::string &url, const std::string &token = {});
    void forget(const std::string &key);
    /// With an empty key, the pages show the sum.
    void narrowTo(const std::string &key);

Q_SIGNALS:
    void changed();
    /// `reports` speaks for other nodes than before.
    void scopeChanged();

private:
    struct Peer {
        Member member;
        RemoteControl *control = nullptr;
        bool isRemembered = false;
        int ticksWaited = 0;
    };

    void tick();
    void probe(const std::string &key);
    void onProbed(const std::string &key, const Result<std::vector<FleetNode>> &nodes);
    Status connectTo(const FleetNode &node, const std::string &url, const std::string &token);
    void remember();
    void update();

    Control &m_own;
    QSettings &m_preferences;
    AdminAccess m_ownAccess;
    std::vector<FleetNode> m_listed;
    bool m_isListing = false;
    /// A question that is under way may still use one that has been forgotten, so all are kept.
    std::vector<std::unique_ptr<RemoteControl>> m_controls;
    std::map<std::string, Peer> m_peers;
    std::vector<Member> m_members;
    std::string m_narrowedTo;
    std::vector<Reports *> m_scope;
    FleetReports m_reports;
};

} // namespace headgate
