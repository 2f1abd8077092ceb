// The console's window. It only wires the pages to the workspace and to each other.
#pragma once

#include "core/manage/admin/client/admin_access.h"
#include "core/manage/control/finding.h"

#include <QMainWindow>

class QStackedWidget;
class QTabWidget;

namespace headgate {

class Banner;
class GatewayBar;
class PolicyFileActions;
class Workspace;

class MainWindow final : public QMainWindow {
    Q_OBJECT

public:
    MainWindow(Workspace &workspace, SettingsChecker checker);
    ~MainWindow() override;

    void showFirstRun();
    void offerRecovery();

Q_SIGNALS:
    /// The operator has chosen settings that are worth keeping.
    void settingsChosen();
    void firstRunCompleted();
    /// These three are for another workspace, and come after the operator has agreed to leave this one.
    void demoRequested();
    void ownGatewayRequested();
    void attachRequested(const headgate::AdminAccess &access);

private:
    void closeEvent(QCloseEvent *event) override;
    [[nodiscard]] bool mayLeave();
    void addPages();
    void addMenus();
    void addViewMenu();
    void editSettings();
    void askToAttach();
    [[nodiscard]] Banner *makeLinkBanner();
    void leaveFirstRun();

    Workspace &m_workspace;
    SettingsChecker m_checker;
    PolicyFileActions *m_files;
    QAction *m_settings;
    QAction *m_detach;
    GatewayBar *m_bar;
    Banner *m_banner;
    QStackedWidget *m_stack;
    QTabWidget *m_pages;
};

} // namespace headgate
