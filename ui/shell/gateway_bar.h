// The bar on top of every page: Start and Stop, the addresses, the store's health and the policy file.
#pragma once

#include <QWidget>

class QAction;
class QLabel;

namespace headgate {

class Workspace;

class GatewayBar final : public QWidget {
    Q_OBJECT

public:
    GatewayBar(Workspace &workspace, QAction *settings, QAction *detach);
    [[nodiscard]] QAction *startStop() const { return m_toggle; }

private:
    void refresh();
    void showLink();
    [[nodiscard]] QString addresses() const;

    Workspace &m_workspace;
    QAction *m_toggle;
    QLabel *m_link;
    QLabel *m_state;
    QLabel *m_addresses;
    QLabel *m_store;
    QLabel *m_policy;
};

} // namespace headgate
