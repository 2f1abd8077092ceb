// The requests that each queue, and each `delayAfter`, makes wait. It shows only for a policy file that has
// one.
#pragma once

#include "ui/widgets/card.h"

namespace headgate {

class CellTable;
class Workspace;

class WaitList final : public Card {
    Q_OBJECT

public:
    explicit WaitList(Workspace &workspace);

private:
    void refresh();

    Workspace &m_workspace;
    CellTable *m_table;
};

} // namespace headgate
