// The console's window. It only wires the pages to the workspace.
#pragma once

#include <QMainWindow>

namespace headgate {

class Workspace;

class MainWindow final : public QMainWindow {
    Q_OBJECT

public:
    explicit MainWindow(Workspace &workspace);

private:
    void closeEvent(QCloseEvent *event) override;
    void importPolicy();
    bool exportPolicy();
    /// Asks what to do with unsaved changes. False if the operator would rather go back.
    [[nodiscard]] bool mayReplacePolicy();

    Workspace &m_workspace;
};

} // namespace headgate
