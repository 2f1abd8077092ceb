// The tenants or the addresses that history knows, the most refused first.
#pragma once

#include "core/observe/telemetry/client_report.h"
#include "ui/model/poller.h"
#include "ui/widgets/card.h"

class QLabel;

namespace headgate {

class CellTable;
class Label;
class Workspace;

class ClientList final : public Card {
    Q_OBJECT

public:
    explicit ClientList(Workspace &workspace);

    /// Once they are listed, `wanted` is chosen, or without it the first.
    void list(ClientKind kind, const std::string &search, const std::optional<ClientId> &wanted = {});

Q_SIGNALS:
    /// With an empty name, there is none.
    void chosen(const headgate::ClientId &client);
    void searchFoundNothing();

private:
    void showPage(const ClientPage &page);
    [[nodiscard]] QString emptyText() const;

    Workspace &m_workspace;
    ClientQuery m_query;
    std::optional<ClientId> m_chosen;
    CellTable *m_table;
    Label *m_total;
    QLabel *m_capped;
    Poller<ClientPage> *m_poller;
};

} // namespace headgate
