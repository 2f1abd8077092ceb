// What is wrong, said above every page: a failed command, a lost link, a failing part, a node that is left
// out.
#pragma once

#include <QWidget>

namespace headgate {

class Banner;
class Workspace;

class StatusBanners final : public QWidget {
    Q_OBJECT

public:
    explicit StatusBanners(Workspace &workspace);

    /// For a page that says the same itself.
    void setShowsFaults(bool shows);
    void hideFailure();

private:
    bool eventFilter(QObject *watched, QEvent *event) override;
    void refresh();
    void showFleet();

    Workspace &m_workspace;
    Banner *m_failure;
    Banner *m_link;
    Banner *m_faults;
    Banner *m_silentNodes;
    Banner *m_newNodes;
    QStringList m_dismissedNodes;
    bool m_showsFaults = true;
};

} // namespace headgate
