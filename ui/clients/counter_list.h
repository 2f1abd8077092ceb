// The single counters that are in use, whatever they count by.
#pragma once

#include "core/limits/actions/model/key_action.h"
#include "core/observe/telemetry/usage.h"
#include "ui/model/poller.h"
#include "ui/widgets/card.h"

class QPushButton;

namespace headgate {

class CellTable;
class ClientCommands;
class Label;
class Workspace;

class CounterList final : public Card {
    Q_OBJECT

public:
    CounterList(Workspace &workspace, ClientCommands &commands);

    void search(const std::string &text);

private:
    void showPage(const KeyPage &page);
    void followChoice();
    void ask(KeyAction::Kind kind);

    Workspace &m_workspace;
    ClientCommands &m_commands;
    KeyQuery m_query;
    CellTable *m_table;
    Label *m_total;
    std::map<KeyAction::Kind, QPushButton *> m_buttons;
    Poller<KeyPage> *m_poller;
};

} // namespace headgate
