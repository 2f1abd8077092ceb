// What stands above every page: its title, the finder, the nodes, the time range, and Watching or Enforcing.
#pragma once

#include <QWidget>

class QComboBox;
class QMenuBar;
class QTabBar;

namespace headgate {

class Label;
class Workspace;

class TopBar final : public QWidget {
    Q_OBJECT

public:
    TopBar(Workspace &workspace, QMenuBar &menus);

    void setTitle(const QString &title);

private:
    void showNodes();
    void showMode();
    [[nodiscard]] bool mayLeaveDraftOut();
    void chooseMode(int mode);

    Workspace &m_workspace;
    Label *m_title;
    QComboBox *m_nodes;
    std::vector<std::string> m_nodeKeys;
    QTabBar *m_mode;
};

} // namespace headgate
