// The policy that the operator is working on. Owned by the GUI thread.
#pragma once

#include "core/manage/control/policy_control.h"
#include "ui/model/notices.h"
#include "ui/model/policy_draft.h"
#include "ui/model/policy_history.h"

namespace headgate {

/// It is in three places: the draft that forms edit, the one that is applied, and its file.
class PolicyDocument final : public QObject {
    Q_OBJECT

public:
    /// As it was last read or saved here.
    struct File {
        Node policy;
        QString path; ///< Empty if the policy came from no file.
        QByteArray digest;
    };

    /// An attached gateway keeps what was applied, and needs no file.
    PolicyDocument(PolicyControl &gateway, bool isAttached, Notices &notices, const QString &historyPath);

    [[nodiscard]] bool isAttached() const { return m_isAttached; }
    [[nodiscard]] const Node &applied() const { return m_applied; }
    /// What will be applied once the gateway has answered all calls.
    [[nodiscard]] const Node &requested() const { return m_requested; }
    [[nodiscard]] PolicyDraft &draft() { return m_draft; }
    [[nodiscard]] const PolicyHistory &history() const { return m_history; }
    [[nodiscard]] const File &file() const { return m_file; }
    [[nodiscard]] bool hasUnappliedEdits() const { return differsFromDraft(m_applied); }
    /// Whether the draft, and with it all that was applied, differs from where it is kept.
    [[nodiscard]] bool hasUnsavedChanges() const;
    /// Whether the policy's file holds other bytes than when it was last read or saved here.
    [[nodiscard]] bool fileChangedElsewhere() const;

    /// Takes a valid policy as the one that is saved, before the gateway starts.
    void open(const Node &policy, const QString &path = {});
    void bindFile(File file);

    // Each of these takes effect at once, or gives notice of a failure and changes nothing.
    /// `policy` is an edited `applied()`. The draft gets the same edit, and keeps its own.
    /// `onApplied` gets a way to take back just this edit.
    void applyEdit(const Node &policy, const std::string &reason = {},
                   const std::function<void(const std::function<void()> &undo)> &onApplied = {});
    void applyDraft();
    /// These three replace the draft, which undo brings back.
    void rollBack(const PolicyHistory::Version &version);
    void importFrom(const QString &path);
    void reload();
    /// In JSON or YAML, by the name's extension, with no questions. It becomes the policy's file.
    bool save(const Node &policy, const QString &path);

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
    void record(const QString &note);

    PolicyControl &m_gateway;
    bool m_isAttached;
    Notices &m_notices;
    Node m_applied;
    Node m_requested;
    PolicyDraft m_draft;
    PolicyHistory m_history;
    File m_file;
    bool m_wasUnsaved = false;
};

} // namespace headgate
