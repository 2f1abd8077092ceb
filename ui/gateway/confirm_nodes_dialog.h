// Asks which nodes may be called, and so be sent a token.
#pragma once

#include <QDialog>

class QCheckBox;
class QLabel;
class QLineEdit;

namespace headgate {

class Fleet;

class ConfirmNodesDialog final : public QDialog {
    Q_OBJECT

public:
    /// It lists the nodes that are not confirmed, or do not answer.
    ConfirmNodesDialog(Fleet &fleet, QWidget *parent);

    void accept() override;

private:
    struct Row {
        std::string key;
        QCheckBox *isChosen;
        QLineEdit *url;
    };

    Fleet &m_fleet;
    std::vector<Row> m_rows;
    QLineEdit *m_token;
    QLabel *m_problem;
};

} // namespace headgate
