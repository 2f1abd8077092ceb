// Import, save and export of the policy, with the questions that keep work from being lost. Owned by the GUI
// thread.
#pragma once

#include <QObject>

class QMenu;

namespace headgate {

class Workspace;

class PolicyFileActions final : public QObject {
    Q_OBJECT

public:
    /// Becomes a child of `window`, and opens the files that are dropped on it.
    PolicyFileActions(Workspace &workspace, QWidget *window);

    void addTo(QMenu *menu);
    /// Asks for a file, and opens it.
    void import();
    void open(const QString &path);
    /// These two return whether a file was written.
    bool save();
    bool exportAs();
    /// Call it at start, once the policy is open.
    void offerRecovery();
    /// Asks what to do with unsaved changes. False if the operator would rather go back.
    [[nodiscard]] bool mayClose();

private:
    bool eventFilter(QObject *watched, QEvent *event) override;
    [[nodiscard]] bool mayReplacePolicy();
    [[nodiscard]] bool saveTo(const QString &path);
    [[nodiscard]] QStringList recentFiles() const;
    void rememberFile();

    Workspace &m_workspace;
    QWidget *m_window;
};

} // namespace headgate
