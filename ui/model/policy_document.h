// The policy that the operator is working on. Owned by the GUI thread.
#pragma once

#include "ui/model/gateway_session.h"
#include "ui/model/policy_draft.h"
#include "ui/model/policy_history.h"
#include "ui/model/policy_store.h"

namespace headgate {

/// It is in three places: the draft that forms edit, the one that is applied, and where that is saved.
class PolicyDocument final : public QObject {
    Q_OBJECT

public:
    /// A tier's limit or, with no tier, a policy's own.
    struct LimitEdit {
        std::string policy;
        std::string tier;
        Node limit;
    };

    PolicyDocument(GatewaySession &gateway, Notices &notices, const QString &stateFolder);

    [[nodiscard]] bool isAttached() const { return m_gateway.link().has_value(); }
    [[nodiscard]] const Node &applied() const { return m_applied; }
    /// What will be applied once the gateway has answered all calls.
    [[nodiscard]] const Node &requested() const { return m_requested; }
    [[nodiscard]] PolicyDraft &draft() { return m_draft; }
    [[nodiscard]] const PolicyHistory &history() const { return m_history; }
    [[nodiscard]] PolicyStore &store() { return m_store; }
    [[nodiscard]] const PolicyStore::File &file() const { return m_store.file(); }
    [[nodiscard]] bool hasUnappliedEdits() const { return differsFromDraft(m_applied); }
    /// Whether the draft, and with it all that was applied, differs from where it is kept.
    [[nodiscard]] bool hasUnsavedChanges() const;

    /// Takes a valid policy as the one that is saved, before the gateway starts.
    void open(const Node &policy, const QString &path = {});
    /// As `open`, but goes on with what an earlier run applied on top of that file or preset.
    void resume(const Node &policy, const QString &path, const std::string &preset);

    /// Edits the draft. A stated burst keeps its proportion to the policy's own limit.
    void draftLimits(const std::vector<LimitEdit> &edits, const QString &gesture = {});

    // Each of these takes effect at once and is saved, or gives notice of a failure and changes nothing.
    /// `policy` is an edited `applied()`. The draft gets the same edit, and keeps its own.
    /// `onApplied` gets a way to take back just this edit.
    void applyEdit(const Node &policy, const std::string &reason = {},
                   const std::function<void(const std::function<void()> &undo)> &onApplied = {});
    void applyDraft();
    /// `file` is a later state of the policy's own file.
    void applyChangesOf(const PolicyStore::File &file);
    [[nodiscard]] Node withChangesOf(const PolicyStore::File &file) const;
    /// These three replace the draft, which undo brings back.
    void rollBack(const PolicyHistory::Version &version);
    /// It becomes the policy's file.
    void applyFile(const PolicyStore::File &file);
    void reload();

Q_SIGNALS:
    /// The applied policy, its file, its history or `hasUnsavedChanges` has changed.
    void changed();
    /// What `hasUnsavedChanges` compares the draft with has been written, or read.
    void stored();

private:
    [[nodiscard]] bool differsFromDraft(const Node &policy) const;
    /// `onApplied` gets the policy that was applied before.
    void apply(const Node &policy, const QString &source, const QString &note,
               const std::function<void(const Node &)> &onApplied, const std::string &reason = {});
    void followGateway(const Node &policy);
    /// What someone else has changed since `previous`. Where both changed one value, the draft keeps its own.
    void takeIntoDraft(const Node &previous);
    void begin();
    void announce();
    void record(const QString &note);

    GatewaySession &m_gateway;
    Notices &m_notices;
    Node m_applied;
    Node m_requested;
    PolicyDraft m_draft;
    PolicyHistory m_history;
    PolicyStore m_store;
    bool m_wasUnsaved = false;
};

} // namespace headgate
