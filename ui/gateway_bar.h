// The bar on top of every page: Start and Stop, the addresses, and the policy file.
#pragma once

#include <QWidget>

class QLabel;
class QLineEdit;
class QPushButton;

namespace headgate {

class Workspace;

class GatewayBar final : public QWidget {
    Q_OBJECT

public:
    explicit GatewayBar(Workspace &workspace);

private:
    void toggle();
    void refresh();

    Workspace &m_workspace;
    QPushButton *m_toggle;
    QLabel *m_state;
    QLineEdit *m_listen;
    QLineEdit *m_upstream;
    QLabel *m_policy;
};

} // namespace headgate
