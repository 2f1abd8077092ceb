// The commands for policy files, with the questions that keep work from being lost. Owned by the GUI thread.
#pragma once

#include "ui/model/policy_store.h"

class QMenu;

namespace headgate {

class Workspace;

class PolicyFileActions final : public QObject {
    Q_OBJECT

public:
    /// Becomes a child of `window`, and opens the files that are dropped on it.
    PolicyFileActions(Workspace &workspace, QWidget *window);

    void addTo(QMenu *menu);
    /// After a review, applies the file and makes it the policy's own.
    void open(const QString &path);
    /// At the first run, when there is nothing to compare a file with.
    void openFirst();
    void import();
    /// Offers what has changed in the policy's file.
    void reviewNews();
    /// Saves what is applied, and returns whether that is in a file now.
    bool save();
    void exportCopy();
    /// Call it at start, once the policy is open.
    void offerRecovery();
    /// Asks what to do with unsaved changes. False if the operator would rather go back.
    [[nodiscard]] bool mayClose();

private:
    bool eventFilter(QObject *watched, QEvent *event) override;
    [[nodiscard]] QString askForFile(const QString &title) const;
    [[nodiscard]] QString askForTarget(const QString &title) const;
    /// Gives notice of a file that is no policy.
    [[nodiscard]] std::optional<PolicyStore::File> read(const QString &path) const;
    [[nodiscard]] bool draftHasMistake() const;
    [[nodiscard]] bool isOpenFile(const QString &path) const;
    /// Edits go through their review, since only what is applied is saved.
    void saveAll();
    bool saveAs();
    [[nodiscard]] QStringList recentFiles() const;
    void rememberFile();

    Workspace &m_workspace;
    QWidget *m_window;
};

} // namespace headgate
