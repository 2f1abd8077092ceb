// Changes the policy, remembers the change, and shares it with other nodes. Owned by the runtime's thread.
#pragma once

#include "core/manage/control/policy_control.h"
#include "core/manage/runtime/action_keeper.h"
#include "core/manage/runtime/counter_names.h"
#include "core/manage/runtime/shared_document.h"

namespace headgate {

class PolicyKeeper final : public PolicyControl {
public:
    enum class Origin { Caller, Elsewhere, File, OtherNode, OtherNodesFile, AlreadyShared };

    /// A policy that took the place of the one it began with is kept in `changeFile`, unless that is empty.
    PolicyKeeper(const Clock &clock, std::string changeFile, ActionKeeper &actions, CounterNames &names,
                 Monitor &monitor);

    /// Gives `serving` its first policy. It must stay until `end`.
    Status begin(Serving &serving, const Node &policy);
    /// Goes on with a change that was made before this start, here or on another node.
    void resumeChanges();
    /// Once the gateway listens. A start that fails leaves the record of a change as it is.
    void forgetUndoneChange();
    void end();
    void poll();
    [[nodiscard]] bool isAskingFleet() const
    {
        return (m_shared && m_shared->isAsking()) || m_names.isAskingFleet();
    }
    /// For a file that is only tried, on the counters that it would have.
    [[nodiscard]] std::shared_ptr<const Snapshot> snapshotOf(PolicyFile file) const;

    [[nodiscard]] const Node &running() const { return m_running; }
    /// Whether that is no longer one that came from a file, here or on another node.
    [[nodiscard]] bool hasLiveChange() const;
    Status changePolicy(const Node &document, Origin origin, const Author &author);

    void applyPolicy(const Node &policy, const Author &author, Done done) override;
    void readPolicy(Callback<VersionedPolicy> done) override;
    void replacePolicy(const VersionedPolicy &change, const Author &author,
                       Callback<VersionedPolicy> done) override;

private:
    Status adoptPolicy(const Node &document);
    Status followChange(const Node &document, bool isFromBefore, const std::string &source);
    bool keepUndone(const Node &policy, std::string_view advice);
    void yieldToFile(const Node &stored);
    void resumeStoredChange(const Node &stored);
    void replaceSharedPolicy(const VersionedPolicy &change, const Author &author,
                             const Callback<VersionedPolicy> &done);
    void replaceOwnPolicy(const VersionedPolicy &change, Origin origin, const Author &author,
                          const Callback<VersionedPolicy> &done);
    [[nodiscard]] Status checkVersion(const VersionedPolicy &change) const;

    const Clock &m_clock;
    std::string m_changeFile;
    ActionKeeper &m_actions;
    CounterNames &m_names;
    Monitor &m_monitor;
    Serving *m_serving = nullptr;
    Node m_running;
    std::string m_baseVersion; ///< Of the policy as it last came from its file.
    bool m_runsOtherNodesFile = false;
    bool m_isRecordOutdated = false;
    std::optional<SharedDocument> m_shared;
};

} // namespace headgate
