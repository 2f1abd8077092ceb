#include "ui/shell/main_window.h"

#include "ui/first_run/first_run_page.h"
#include "ui/model/workspace.h"
#include "ui/policies/nginx_import_dialog.h"
#include "ui/policies/policy_file_actions.h"
#include "ui/settings/settings_dialog.h"
#include "ui/shell/demo_banner.h"
#include "ui/shell/deployment_export.h"
#include "ui/shell/desktop_notices.h"
#include "ui/shell/draft_bar.h"
#include "ui/shell/gateway_menu.h"
#include "ui/shell/manual_window.h"
#include "ui/shell/page_stack.h"
#include "ui/shell/rail.h"
#include "ui/shell/status_banners.h"
#include "ui/shell/toast.h"
#include "ui/shell/top_bar.h"
#include "ui/theme/language.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/layout_memory.h"

#include <QActionGroup>
#include <QCloseEvent>
#include <QMenuBar>
#include <QMessageBox>
#include <QUrl>

namespace headgate {
namespace {

using State = GatewayStatus::State;

int themeIn(const QSettings &preferences)
{
    return std::clamp(preferences.value("theme").toInt(), 0, static_cast<int>(Theme::Mode::Dark));
}

/// Widgets take their fonts as they are made, so this comes before any.
QSettings &withThemeInEffect(QSettings &preferences)
{
    Theme::setMode(Theme::Mode(themeIn(preferences)));
    return preferences;
}

} // namespace

MainWindow::MainWindow(Workspace &workspace, QSettings &preferences, SettingsChecker checker)
    : m_workspace(workspace), m_preferences(withThemeInEffect(preferences)), m_checker(std::move(checker)),
      m_mayQuit([this] { return mayEnd(); }), m_files(new PolicyFileActions(workspace, this)),
      m_gateways(new GatewayMenu(preferences, this)), m_main(makeMainAction()),
      m_settings(new QAction(tr("Se&ttings…"), this)), m_reload(makeReloadAction()),
      m_rail(new Rail(workspace, m_gateways)), m_bar(new TopBar(workspace, *menuBar())),
      m_banners(new StatusBanners(workspace, *m_files)), m_stack(new QStackedWidget),
      m_pages(new PageStack(workspace, *m_main, *m_settings, *m_reload, *m_files, this))
{
    setWindowTitle(tr("Headgate"));
    resize(1280, 720);
    if (workspace.gateway().link()) {
        m_settings->setEnabled(false);
        m_settings->setStatusTip(tr("An attached gateway's settings are in a file on its own machine."));
    }
    connect(m_settings, &QAction::triggered, this, [this] { editSettings({}); });
    connect(&workspace.navigator(), &Navigator::settingsRequested, this, &MainWindow::editSettings);
    connect(m_pages, &PageStack::pageShown, this, &MainWindow::onPageShown);
    connect(m_rail, &Rail::pageChosen, this, [this](Page page, bool isByMouse) {
        m_pages->showPage(page);
        if (isByMouse)
            m_pages->currentWidget()->setFocus();
    });
    arrange();
    addMenus();
    m_pages->showPage(Page::Overview);
    m_pages->setFocus();
}

MainWindow::~MainWindow()
{
    hide();
}

void MainWindow::setVisible(bool isWanted)
{
    if (isWanted && !isVisible()) {
        restoreLayout(*this, m_preferences);
        findChild<QAction *>("theme" + QString::number(themeIn(m_preferences)))->setChecked(true);
    } else if (!isWanted && isVisible()) {
        saveLayout(*this, m_preferences);
    }
    QMainWindow::setVisible(isWanted);
}

QAction *MainWindow::makeMainAction()
{
    auto *action = new QAction(this);
    if (m_workspace.gateway().link()) {
        action->setObjectName("detach");
        action->setText(tr("&Detach"));
        action->setStatusTip(tr("Go back to your own gateway. This one goes on serving."));
        connect(action, &QAction::triggered, this, &MainWindow::detachRequested);
        return action;
    }
    action->setObjectName("startStop");
    action->setShortcut(Qt::Key_F5);
    connect(action, &QAction::triggered, this, [this] {
        if (m_workspace.gateway().status().state == State::Stopped)
            m_workspace.start();
        else if (mayStop())
            m_workspace.stop();
    });
    const auto follow = [this, action] {
        const State state = m_workspace.gateway().status().state;
        action->setText(state == State::Stopped ? tr("&Start") : tr("&Stop…"));
        action->setEnabled(state != State::Draining);
    };
    connect(&m_workspace.gateway(), &GatewaySession::statusChanged, action, follow);
    follow();
    return action;
}

QAction *MainWindow::makeReloadAction()
{
    auto *action = new QAction(tr("&Reload"), this);
    GatewaySession *gateway = &m_workspace.gateway();
    action->setObjectName("reloadGateway");
    action->setStatusTip(tr("Read the settings, certificates and secrets again. No connection is dropped."));
    connect(action, &QAction::triggered, gateway, &GatewaySession::reload);
    const auto follow = [gateway, action] {
        action->setEnabled(gateway->status().state == State::Serving && !gateway->status().isReadOnly);
    };
    connect(gateway, &GatewaySession::statusChanged, action, follow);
    follow();
    return action;
}

void MainWindow::arrange()
{
    m_stack->addWidget(m_pages);
    auto *content = new QWidget;
    QVBoxLayout *column = columnIn(content);
    column->setContentsMargins(Space::large, Space::medium, Space::large, Space::large);
    column->addWidget(m_bar);
    column->addWidget(m_banners);
    column->addWidget(m_stack, 1);
    m_draftBar = new DraftBar(m_workspace, content);
    column->addWidget(m_draftBar);
    setCentralWidget(new QWidget);
    centralWidget()->setLayout(rowOf({m_rail, content}));
    centralWidget()->layout()->setSpacing(0);
    auto *toast = new Toast(m_stack);
    connect(&m_workspace.notices(), &Notices::told, toast, &Toast::tell);
    connect(&m_workspace.notices(), &Notices::succeeded, toast, &QWidget::hide);
}

void MainWindow::setGatewayName(const QString &name)
{
    m_rail->setGatewayName(name);
}

void MainWindow::onPageShown(Page page)
{
    leaveFirstRun();
    m_rail->setPage(page);
    m_bar->setTitle(Rail::titles().value(static_cast<int>(page)).remove('&'));
    m_banners->setShowsFaults(page != Page::Overview);
}

void MainWindow::addMenus()
{
    QMenu *file = menuBar()->addMenu(tr("&File"));
    m_files->addTo(file);
    file->addAction(
            tr("Import &nginx Configuration…"), this,
            [this] { askAndImportNginx(m_workspace, this, [this] { m_pages->showPage(Page::Policies); }); })
        ->setObjectName("importNginx");
    QAction *deployment = file->addAction(tr("Export &Deployment…"), this,
                                          [this] { askAndExportDeployment(m_workspace, this); });
    deployment->setObjectName("exportDeployment");
    deployment->setEnabled(!m_workspace.gateway().link());
    file->addSeparator();
    file->addAction(tr("&Quit"), QKeySequence::Quit, this, &QWidget::close);

    QMenu *edit = menuBar()->addMenu(tr("&Edit"));
    edit->addAction(tr("&New Policy…"), QKeySequence::New, this,
                    [this] { Q_EMIT m_workspace.navigator().ruleRequested({}); });
    edit->addSeparator();
    edit->addActions(m_draftBar->commands());

    QMenu *gateway = menuBar()->addMenu(tr("&Gateway"));
    m_settings->setShortcut(Qt::CTRL | Qt::Key_Comma);
    gateway->addActions({m_main, m_settings, m_reload});
    gateway->addSeparator();
    gateway->addMenu(m_gateways);
    addViewMenu();
    addHelpMenu();
}

void MainWindow::addHelpMenu()
{
    QMenu *help = menuBar()->addMenu(tr("&Help"));
    const auto addTopic = [this, help](const QString &text, const QString &link) {
        return help->addAction(text, this, [this, link] {
            auto *manual = static_cast<ManualWindow *>(findChild<QDialog *>("manual"));
            manual = manual ? manual : new ManualWindow(this);
            manual->show();
            manual->raise();
            manual->showLink(QUrl(link));
        });
    };
    QAction *manual = addTopic(tr("&Manual"), "index.md");
    manual->setObjectName("showManual");
    manual->setShortcut(QKeySequence::HelpContents);
    addTopic(tr("&Tutorial"), "tutorial.md");
    addTopic(tr("Why Is My &Limit Not Applied?"), "troubleshooting.md");
    addTopic(tr("&Glossary"), "glossary.md")->setObjectName("showGlossary");
    addTopic(tr("&Keyboard Shortcuts"), "console.md#keyboard-shortcuts")->setObjectName("showShortcuts");
    addTopic(tr("&Filter Syntax"), "console.md#filter-syntax")->setObjectName("showFilterSyntax");
    addTopic(tr("The &Policy File"), "policy.md");
    help->addSeparator();
    help->addAction(tr("&About Headgate"), this, [this] {
        QMessageBox::about(this, tr("About Headgate"),
                           tr("Headgate %1, a rate-limiting gateway for HTTP and WebSocket APIs.\n\n"
                              "It is free software under the GNU General Public License, version 3 or later.")
                               .arg(QCoreApplication::applicationVersion()));
    });
}

void MainWindow::addViewMenu()
{
    QMenu *view = menuBar()->addMenu(tr("&View"));
    const QStringList titles = Rail::titles();
    for (int page = 0; page < titles.size(); ++page) {
        view->addAction(titles[page], Qt::CTRL | Qt::Key(Qt::Key_1 + page), this, [this, page] {
            m_pages->showPage(Page(page));
            m_pages->currentWidget()->setFocus();
        });
    }
    view->addSeparator();
    auto *themes = new QActionGroup(this);
    for (const QString &name : {tr("&System Colours"), tr("&Light"), tr("&Dark")}) {
        const int theme = static_cast<int>(themes->actions().size());
        QAction *action = themes->addAction(view->addAction(name, this, [this, theme] {
            m_preferences.setValue("theme", theme);
            Theme::setMode(Theme::Mode(theme));
        }));
        action->setObjectName("theme" + QString::number(theme));
        action->setCheckable(true);
    }
    view->addSeparator();
    view->addAction((new DesktopNotices(m_workspace, m_preferences, *this))->toggle());
    Language::addMenuTo(*view);
}

void MainWindow::showFirstRun()
{
    auto *page = new FirstRunPage(m_workspace, m_checker);
    m_stack->setCurrentIndex(m_stack->addWidget(page));
    m_rail->hide();
    m_bar->hide();
    // That page says itself why a start failed.
    connect(&m_workspace.notices(), &Notices::failed, page, [this, page] {
        if (page->currentIndex() != 0)
            m_banners->hideFailure();
    });
    connect(page, &FirstRunPage::demoRequested, m_gateways, &GatewayMenu::demoRequested);
    connect(page, &FirstRunPage::openRequested, m_files, &PolicyFileActions::openFirst);
    connect(page, &FirstRunPage::attachRequested, this, [this] { m_gateways->askToAttach(); });
    connect(page, &FirstRunPage::started, this, &MainWindow::firstRunCompleted);
    connect(page, &FirstRunPage::finished, this, &MainWindow::leaveFirstRun);
    connect(&m_workspace.policy(), &PolicyDocument::changed, page,
            [this, page, path = m_workspace.policy().file().path] {
                if (page->currentIndex() == 0 && m_workspace.policy().file().path != path)
                    m_pages->showPage(Page::Policies);
            });
}

void MainWindow::askWhatToProtect()
{
    if (auto *page = qobject_cast<FirstRunPage *>(m_stack->currentWidget()))
        page->askWhatToProtect();
}

void MainWindow::showDemoBanner(const Node &policy)
{
    auto *column = static_cast<QBoxLayout *>(m_bar->parentWidget()->layout());
    column->insertWidget(column->indexOf(m_banners),
                         makeDemoBanner(m_workspace, policy, [this] { Q_EMIT protectRequested(); }));
}

void MainWindow::leaveFirstRun()
{
    if (m_stack->currentWidget() == m_pages)
        return;
    m_stack->currentWidget()->deleteLater();
    m_stack->setCurrentWidget(m_pages);
    m_rail->show();
    m_bar->show();
}

void MainWindow::offerRecovery()
{
    if (m_workspace.recovery().canRecover())
        leaveFirstRun();
    m_files->offerRecovery();
}

void MainWindow::editSettings(const QString &section)
{
    auto *dialog = new SettingsDialog(m_workspace, m_checker, this);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->showSection(section.toStdString());
    connect(dialog, &SettingsDialog::applied, this, &MainWindow::settingsChosen);
    dialog->open();
}

bool MainWindow::mayStop()
{
    const GatewayStatus &status = m_workspace.gateway().status();
    if (m_workspace.gateway().link() || status.state != State::Serving)
        return true;
    QString loss = tr("This stops the gateway on this computer, and its clients lose their connections.");
    if (status.storeHealth == GatewayStatus::StoreHealth::InMemory && status.savesCounters)
        loss += ' ' + (status.savingFault.empty()
                           ? tr("Its counters are saved.")
                           : tr("Its counters may not be saved, since the disk has failed."));
    QMessageBox box(QMessageBox::NoIcon, tr("Stop the Gateway?"), loss, QMessageBox::Cancel, this);
    QPushButton *stop = box.addButton(tr("Stop the gateway"), QMessageBox::AcceptRole);
    setLook(*stop, ButtonLook::Danger);
    box.setDefaultButton(QMessageBox::Cancel);
    box.exec();
    return box.clickedButton() == stop;
}

bool MainWindow::mayLoseEdits()
{
    return m_files->mayClose();
}

bool MainWindow::mayEnd()
{
    return mayStop() && mayLoseEdits();
}

void MainWindow::closeEvent(QCloseEvent *event)
{
    event->setAccepted(m_mayQuit());
    if (event->isAccepted())
        saveLayout(*this, m_preferences);
}

} // namespace headgate
