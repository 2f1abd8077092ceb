// A client's name, a sentence on how it is doing, and the commands for it.
#pragma once

#include "core/observe/telemetry/client_report.h"
#include "ui/widgets/card.h"

class QPushButton;

namespace headgate {

class ClientCommands;
class Label;
class Sentence;
class Workspace;

class ClientHeader final : public Card {
    Q_OBJECT

public:
    ClientHeader(Workspace &workspace, ClientCommands &commands);

    /// `policy` is the one whose demand is in the report, and which the commands offer first.
    void setReport(const ClientId &client, const ClientReport &report, const std::string &policy);

private:
    [[nodiscard]] QString sentence(const ClientReport &report) const;
    [[nodiscard]] QString refusals(const ClientReport &report) const;
    void showState(const ClientReport &report);

    Workspace &m_workspace;
    ClientId m_client;
    std::string m_policy;
    std::string m_tierName;
    bool m_isBlocked = false;
    std::vector<ClientLimit> m_bans;
    Label *m_name;
    Label *m_state;
    Sentence *m_sentence;
    QPushButton *m_tier;
    QPushButton *m_liftBan;
    QPushButton *m_giveMore;
    QPushButton *m_block;
};

} // namespace headgate
