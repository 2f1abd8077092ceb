// One event in full: why it happened, what the client got, and what can be done about it.
#pragma once

#include "core/observe/telemetry/client_report.h"
#include "core/observe/telemetry/event_report.h"
#include "ui/model/poller.h"
#include "ui/widgets/card.h"

class QGridLayout;
class QLabel;
class QPlainTextEdit;
class QPushButton;

namespace headgate {

class ClientCommands;
class Label;
class Sentence;
class Strip;
class Workspace;

class EventDetail final : public Card {
    Q_OBJECT

public:
    EventDetail(Workspace &workspace, ClientCommands &commands);

    void setRow(const EventRow &row);
    [[nodiscard]] bool hasRow() const { return m_hasRow; }

private:
    void addFacts();
    void addCommands(ClientCommands &commands);
    void showFacts(const EventRow &row);
    [[nodiscard]] static QString answerOf(const Event &event);
    void goToRule();
    void askForRule();

    Workspace &m_workspace;
    bool m_hasRow = false;
    Event m_event;
    ClientId m_client;
    QLabel *m_hint;
    QWidget *m_content;
    Label *m_chip;
    Label *m_title;
    Sentence *m_why;
    QGridLayout *m_facts;
    Label *m_answerTitle;
    QPlainTextEdit *m_answer;
    Label *m_stripTitle;
    Strip *m_strip;
    QPushButton *m_giveMore = nullptr;
    QPushButton *m_open = nullptr;
    QPushButton *m_liftBan = nullptr;
    QPushButton *m_block = nullptr;
    QPushButton *m_rule = nullptr;
    QPushButton *m_newRule = nullptr;
    Poller<ClientPage> *m_usage;
};

} // namespace headgate
