// The console's window. It only wires the rail, the bar, the menus and the pages to each other.
#pragma once

#include "core/manage/control/finding.h"
#include "ui/model/navigator.h"

#include <QMainWindow>

class QSettings;
class QStackedWidget;

namespace headgate {

class DraftBar;
class GatewayMenu;
class PageStack;
class PolicyFileActions;
class Rail;
class StatusBanners;
class TopBar;
class Workspace;

class MainWindow final : public QMainWindow {
    Q_OBJECT

public:
    /// `preferences` are those that the windows of all gateways share, such as the colours and the layout.
    MainWindow(Workspace &workspace, QSettings &preferences, SettingsChecker checker);
    ~MainWindow() override;

    [[nodiscard]] GatewayMenu &gateways() const { return *m_gateways; }
    void setGatewayName(const QString &name);
    /// The layout is taken from the preferences as it is shown, and put there as it is hidden.
    void setVisible(bool isWanted) override;
    void showFirstRun();
    /// Goes on to that step of the first run, if the window is at its first run.
    void askWhatToProtect();
    /// `policy` is the one that the demo starts with.
    void showDemoBanner(const Node &policy);
    void offerRecovery();

    // These two ask the operator, and are false if the operator would rather go back.
    [[nodiscard]] bool mayLoseEdits();
    [[nodiscard]] bool mayEnd();
    /// It is asked in place of `mayEnd` before the window closes.
    void setQuitGuard(std::function<bool()> mayQuit) { m_mayQuit = std::move(mayQuit); }

Q_SIGNALS:
    /// The operator has chosen settings that are worth keeping.
    void settingsChosen();
    void firstRunCompleted();
    void detachRequested();
    void protectRequested();

private:
    void closeEvent(QCloseEvent *event) override;
    [[nodiscard]] QAction *makeMainAction();
    [[nodiscard]] QAction *makeReloadAction();
    void arrange();
    void addMenus();
    void addViewMenu();
    void addHelpMenu();
    void onPageShown(Page page);
    [[nodiscard]] bool mayStop();
    void editSettings(const QString &section);
    void leaveFirstRun();

    Workspace &m_workspace;
    QSettings &m_preferences;
    SettingsChecker m_checker;
    std::function<bool()> m_mayQuit;
    PolicyFileActions *m_files;
    GatewayMenu *m_gateways;
    QAction *m_main;
    QAction *m_settings;
    QAction *m_reload;
    Rail *m_rail;
    TopBar *m_bar;
    StatusBanners *m_banners;
    QStackedWidget *m_stack;
    PageStack *m_pages;
    DraftBar *m_draftBar = nullptr;
};

} // namespace headgate
