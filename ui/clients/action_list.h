// All that is blocked, exempt or overridden, for a while or in the policy.
#pragma once

#include "core/limits/actions/model/key_action.h"
#include "ui/widgets/card.h"
#include "ui/widgets/cell_model.h"

class QMenu;
class QPushButton;

namespace headgate {

class CellTable;
class ClientCommands;
class Label;
class Workspace;

class ActionList final : public Card {
    Q_OBJECT

public:
    ActionList(Workspace &workspace, ClientCommands &commands);

    void search(const std::string &text);

private:
    void showEvent(QShowEvent *event) override;
    [[nodiscard]] QMenu *makeAddMenu(ClientCommands &commands);
    [[nodiscard]] TableCell whoOf(const KeyAction &action) const;
    void refresh();
    void lift();

    Workspace &m_workspace;
    std::string m_search;
    CellTable *m_table;
    Label *m_total;
    QPushButton *m_lift;
};

} // namespace headgate
