// The nodes that share the gateway's Redis, each with the version of its policy.
#pragma once

#include "ui/widgets/card.h"

class QPushButton;

namespace headgate {

class CellTable;
class Label;
class Workspace;

class NodeList final : public Card {
    Q_OBJECT

public:
    explicit NodeList(Workspace &workspace);

private:
    void refresh();
    void followChoice();

    Workspace &m_workspace;
    CellTable *m_table;
    Label *m_note;
    QPushButton *m_include;
    QPushButton *m_forget;
};

} // namespace headgate
