// The keys that policies have banned.
#pragma once

#include "core/manage/control/ban_control.h"
#include "ui/model/poller.h"
#include "ui/widgets/card.h"

class QPushButton;

namespace headgate {

class CellTable;
class ClientCommands;
class Label;
class Workspace;

class BanList final : public Card {
    Q_OBJECT

public:
    BanList(Workspace &workspace, ClientCommands &commands);

    void search(const std::string &text);

private:
    void showPage(const Result<BanPage> &page);

    Workspace &m_workspace;
    std::string m_search;
    CellTable *m_table;
    Label *m_total;
    QPushButton *m_create;
    QPushButton *m_lift;
    Poller<Result<BanPage>> *m_poller;
};

} // namespace headgate
