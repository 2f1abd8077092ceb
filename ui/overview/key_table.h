// The keys in use, sorted and searched by the gateway, with commands for the chosen one.
#pragma once

#include "core/observe/telemetry/usage.h"
#include "ui/model/poller.h"
#include "ui/widgets/row_model.h"

class QLineEdit;

namespace headgate {

class KeyCommands;
class Workspace;

class KeyTable final : public QWidget {
    Q_OBJECT

public:
    explicit KeyTable(Workspace &workspace);
    void search(const QString &text);

Q_SIGNALS:
    void eventsRequested(const QString &filter);

private:
    [[nodiscard]] std::vector<RowModel<KeyUsage>::Column> columns() const;
    void showPage(KeyPage page);
    void followSelection();

    KeyCommands *m_commands;
    RowModel<KeyUsage> *m_model;
    QTableView *m_table;
    QLineEdit *m_search;
    QLabel *m_total;
    Poller<KeyPage> *m_poller;
    KeyQuery m_query;
};

} // namespace headgate
