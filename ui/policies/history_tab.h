// The versions that were applied, what each changed, and the way back to one. Owned by the GUI thread.
#pragma once

#include <QCoreApplication>
#include <QWidget>

class QListWidget;
class QPushButton;

namespace headgate {

class CellTable;
class Workspace;

class HistoryTab final : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(HistoryTab)

public:
    explicit HistoryTab(Workspace &workspace);

private:
    void showEvent(QShowEvent *event) override;
    [[nodiscard]] std::size_t chosen() const;
    void follow();
    void showChosen();
    void rollBack();

    Workspace &m_workspace;
    CellTable *m_table;
    QListWidget *m_changes;
    QPushButton *m_rollBack;
};

} // namespace headgate
