// What needs attention, each with its action.
#pragma once

#include "ui/widgets/card.h"

class QPushButton;

namespace headgate {

class AlertRow;
class ClientCommands;
class Label;
class Workspace;

class AttentionCard final : public Card {
    Q_OBJECT

public:
    AttentionCard(Workspace &workspace, ClientCommands &commands);

private:
    void refresh();
    void showQuiet(bool isQuiet);

    Workspace &m_workspace;
    std::vector<AlertRow *> m_rows;
    QWidget *m_quiet;
    Label *m_quietChip;
    Label *m_quietText;
    QPushButton *m_start;
    QPushButton *m_more;
    bool m_showsAll = false;
};

} // namespace headgate
