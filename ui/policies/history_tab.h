// The versions that were applied, what each changed, and the way back to one. Owned by the GUI thread.
#pragma once

#include "ui/policies/rows_model.h"

#include <QWidget>

class QPushButton;

namespace headgate {

class Workspace;

class HistoryTab final : public QWidget {
    Q_OBJECT

public:
    explicit HistoryTab(Workspace &workspace);

private:
    void follow();
    void showChosen();
    void rollBack();

    Workspace &m_workspace;
    RowsModel *m_versions = new RowsModel;
    RowsModel *m_changes = new RowsModel;
    QTableView *m_table;
    QPushButton *m_rollBack;
};

} // namespace headgate
