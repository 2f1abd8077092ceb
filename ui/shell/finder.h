// One field that finds any client, policy, route or command.
#pragma once

#include "core/observe/telemetry/client_report.h"

#include <QLineEdit>

class QMenu;
class QMenuBar;
class QStandardItemModel;

namespace headgate {

class Workspace;

class Finder final : public QLineEdit {
    Q_OBJECT

public:
    /// The commands are those of `menus`.
    Finder(Workspace &workspace, QMenuBar &menus);

private:
    struct Hit {
        QString name;
        QString kind;
        QString icon;
        std::function<void()> open;
    };

    void search();
    void findInPolicy(const QString &text);
    void findCommands(const QString &text, const QList<QAction *> &actions);
    void findSettings(const QString &text);
    void findRequest(const QString &text);
    void findClients(ClientKind kind);
    void showHits();
    void open(int row);
    void keyPressEvent(QKeyEvent *event) override;
    void paintEvent(QPaintEvent *event) override;

    Workspace &m_workspace;
    QMenuBar &m_menus;
    QStandardItemModel *m_model;
    QCompleter *m_popup;
    /// Tenants, addresses, and all else.
    std::array<std::vector<Hit>, 3> m_found;
    std::vector<Hit> m_onShow;
    int m_search = 0;
    int m_awaited = 0;
    bool m_opensFirst = false;
};

} // namespace headgate
