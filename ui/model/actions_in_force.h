// What has been done to single clients, for a while or in the policy, and doing more. Owned by the GUI
// thread.
#pragma once

#include "core/manage/control/action_control.h"
#include "ui/model/health.h"
#include "ui/model/policy_document.h"

namespace headgate {

class ActionsInForce final : public QObject {
    Q_OBJECT

public:
    ActionsInForce(ActionControl &gateway, PolicyDocument &policy, const Health &health, Notices &notices);

    /// The newest first, and then those that stand in the policy.
    [[nodiscard]] std::vector<KeyAction> all() const;
    /// Those that the gateway holds beside the policy file.
    [[nodiscard]] const std::vector<KeyAction> &taken() const { return m_taken; }
    [[nodiscard]] std::optional<KeyAction> noteOn(const std::string &key, KeyAction::Kind kind) const;
    /// The policy that is applied.
    [[nodiscard]] const PolicyFile &file() const { return m_file; }

    // These two end in `notice`, with an Undo that also brings back what was replaced, or else in a failure.
    /// Without a duration, what a policy can say goes into the policy.
    void take(KeyAction action, const QString &notice);
    void lift(const std::vector<KeyAction> &actions, const QString &notice);

    void reload();

Q_SIGNALS:
    void changed();

private:
    void followPolicy();
    void takeForAWhile(const KeyAction &action, const QString &notice);
    void takeForGood(const KeyAction &action, const QString &notice);
    /// Applies `document` and ends `ended`, as one change.
    void change(const Node &document, const std::vector<KeyAction> &ended, const std::string &reason,
                const QString &notice);
    void end(const std::vector<KeyAction> &actions, const std::function<void()> &then);
    void restore(const std::vector<KeyAction> &actions);

    ActionControl &m_gateway;
    PolicyDocument &m_policy;
    const Health &m_health;
    Notices &m_notices;
    PolicyFile m_file;
    std::vector<KeyAction> m_taken;
};

} // namespace headgate
