// What is wrong, said above every page: a failed command, a lost link, a failing part, a node that is left
// out, a file that differs from what is applied.
#pragma once

#include <QWidget>

namespace headgate {

class Banner;
class PolicyFileActions;
class Workspace;

class StatusBanners final : public QWidget {
    Q_OBJECT

public:
    StatusBanners(Workspace &workspace, PolicyFileActions &files);

    /// For a page that says the same itself.
    void setShowsFaults(bool shows);
    void hideFailure();

private:
    bool eventFilter(QObject *watched, QEvent *event) override;
    void refresh();
    void showFleet();
    void showFile();
    void showStatus();

    Workspace &m_workspace;
    Banner *m_failure;
    Banner *m_link;
    Banner *m_faults;
    Banner *m_silentNodes;
    Banner *m_newNodes;
    Banner *m_file;
    Banner *m_operation;
    QWidget *m_reviewFile;
    QStringList m_dismissedNodes;
    bool m_showsFaults = true;
};

} // namespace headgate
