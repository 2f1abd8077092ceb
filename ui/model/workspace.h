// What the operator is working on: the settings, the policy and the gateway's state. Owned by the GUI thread.
#pragma once

#include "core/manage/control/control.h"
#include "ui/model/policy_draft.h"
#include "ui/model/policy_history.h"

#include <QSettings>
#include <QTimer>

namespace headgate {

/// The policy is in three places: the draft that forms edit, the one that is applied, and its file.
class Workspace final : public QObject {
    Q_OBJECT

public:
    /// To a gateway in another process.
    struct Link {
        QString url;
        bool isUp = false;
        QString problem; ///< Empty while it is up, and until the first try has ended.
    };

    /// What the console stores goes under `stateFolder`, which is made if need be.
    Workspace(Control &control, QString stateFolder, std::optional<Link> link = {});
    ~Workspace() override;

    [[nodiscard]] const QString &stateFolder() const { return m_stateFolder; }
    [[nodiscard]] QSettings &preferences() { return m_preferences; }
    [[nodiscard]] Control &control() const { return m_control; }
    [[nodiscard]] const GatewayStatus &status() const { return m_status; }
    /// Absent unless the console is attached. Then the gateway's settings are unknown, and its policy comes
    /// first.
    [[nodiscard]] const std::optional<Link> &link() const { return m_link; }
    [[nodiscard]] const Node &settings() const { return m_settings; }
    /// The one that is applied.
    [[nodiscard]] const Node &policy() const { return m_policy; }
    [[nodiscard]] PolicyDraft &draft() { return m_draft; }
    [[nodiscard]] const PolicyHistory &history() const { return m_history; }
    /// Empty if the policy came from no file.
    [[nodiscard]] const QString &policyPath() const { return m_policyPath; }
    [[nodiscard]] bool hasUnappliedEdits() const { return differsFromDraft(m_policy); }
    /// Whether the draft, and with it all that was applied, differs from the file. An attached gateway keeps
    /// what was applied, and needs no file.
    [[nodiscard]] bool hasUnsavedChanges() const;
    /// Whether the policy's file holds other bytes than when it was last read or saved here.
    [[nodiscard]] bool fileChangedElsewhere() const;

    /// They take effect at the next start.
    void setSettings(Node settings);
    /// Takes a valid policy as the one that is saved, before the gateway starts.
    void openPolicy(const Node &policy, const QString &path = {});

    /// With no problem, the link is up.
    void setLinkProblem(const QString &problem);

    void start();
    /// An attached gateway goes on.
    void stopThen(const std::function<void()> &afterwards);

    // Each of these takes effect at once, or emits `failed` and changes nothing.
    /// `policy` is an edited `policy()`. The draft gets the same edit, and keeps its own.
    void editPolicy(const Node &policy);
    void applyDraft();
    /// These three replace the draft, which undo brings back.
    void rollBack(const PolicyHistory::Version &version);
    void importPolicy(const QString &path);
    void reloadPolicy();
    /// In JSON or YAML, by the name's extension, with no questions. It becomes the policy's file.
    bool savePolicy(const Node &policy, const QString &path);

    /// Whether an earlier run ended with edits that were in no file.
    [[nodiscard]] bool canRecover() const { return m_leftOver.find("draft") != nullptr; }
    /// Makes those edits the draft. Nothing is applied.
    void recover();
    /// Gives up what was kept in case of a crash, until the next edit.
    void dropRecovery();

Q_SIGNALS:
    void statusChanged();
    void linkChanged();
    void settingsChanged();
    /// The applied policy, its file, its history or `hasUnsavedChanges` has changed.
    void policyChanged();
    void failed(const QString &message);
    /// Something went well, so an earlier failure is no longer news.
    void succeeded();

private:
    [[nodiscard]] bool differsFromDraft(const Node &policy) const;
    [[nodiscard]] QString recoveryPath() const { return m_stateFolder + "/policy-recovery.json"; }
    /// `onApplied` gets the policy that was applied before.
    void apply(const Node &policy, const QString &source, const QString &note,
               const std::function<void(const Node &)> &onApplied);
    void followGateway(const Node &policy);
    void record(const QString &note);
    void bindFile(Node policy, const QString &path, QByteArray digest);
    void keepRecovery();

    Control &m_control;
    QString m_stateFolder;
    QSettings m_preferences;
    GatewayStatus m_status;
    std::optional<Link> m_link;
    Node m_settings;

    Node m_policy;
    Node m_requested; ///< What will be applied once the gateway has answered all calls.
    PolicyDraft m_draft;
    PolicyHistory m_history;

    Node m_savedPolicy;
    QString m_policyPath;
    QByteArray m_fileDigest;
    bool m_wasUnsaved = false;

    Node m_leftOver;
    QTimer m_recoveryTimer;
};

} // namespace headgate
