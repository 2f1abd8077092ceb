// The console's window. It only wires the pages to the workspace.
#pragma once

#include <QMainWindow>

namespace headgate {

class PolicyFileActions;
class Workspace;

class MainWindow final : public QMainWindow {
    Q_OBJECT

public:
    explicit MainWindow(Workspace &workspace);

private:
    void closeEvent(QCloseEvent *event) override;

    Workspace &m_workspace;
    PolicyFileActions *m_files;
};

} // namespace headgate
