#include "ui/shell/main_window.h"

#include "ui/events/events_page.h"
#include "ui/first_run/first_run_page.h"
#include "ui/model/workspace.h"
#include "ui/overview/overview_page.h"
#include "ui/policies/nginx_import_dialog.h"
#include "ui/policies/policies_page.h"
#include "ui/policies/policy_file_actions.h"
#include "ui/settings/settings_dialog.h"
#include "ui/shell/attach_dialog.h"
#include "ui/shell/deployment_export.h"
#include "ui/shell/gateway_bar.h"
#include "ui/theme/language.h"
#include "ui/theme/theme.h"
#include "ui/tuning/tuning_page.h"
#include "ui/widgets/banner.h"
#include "ui/widgets/layout_memory.h"

#include <QActionGroup>
#include <QCloseEvent>
#include <QMenuBar>
#include <QMessageBox>
#include <QTabWidget>
#include <QVBoxLayout>

namespace headgate {

MainWindow::MainWindow(Workspace &workspace, SettingsChecker checker)
    : m_workspace(workspace), m_checker(std::move(checker)), m_files(new PolicyFileActions(workspace, this)),
      m_settings(new QAction(tr("Se&ttings…"), this)), m_detach(new QAction(tr("Detach"), this)),
      m_bar(new GatewayBar(workspace, m_settings, m_detach)), m_banner(new Banner),
      m_stack(new QStackedWidget), m_pages(new QTabWidget)
{
    setWindowTitle(tr("Headgate"));
    resize(1240, 690);
    m_pages->setObjectName("pages");
    m_stack->addWidget(m_pages);
    setCentralWidget(new QWidget);
    auto *layout = new QVBoxLayout(centralWidget());
    layout->addWidget(m_bar);
    layout->addWidget(m_banner);
    layout->addWidget(m_stack, 1);

    connect(&workspace.notices(), &Notices::failed, m_banner, &Banner::showMessage);
    connect(&workspace.notices(), &Notices::succeeded, m_banner, &QWidget::hide);
    connect(&workspace.control().monitoring(), &Monitoring::warned, m_banner, &Banner::showMessage);
    auto *storeBanner = new Banner;
    layout->insertWidget(1, storeBanner);
    connect(&workspace.gateway(), &GatewaySession::statusChanged, storeBanner, [&workspace, storeBanner] {
        if (workspace.gateway().status().storeHealth == GatewayStatus::StoreHealth::Faulty)
            storeBanner->showMessage(tr("%1. Until it works again, each policy does what its onStoreFault "
                                        "says; by default, traffic passes unlimited.")
                                         .arg(shown(workspace.gateway().status().storeDetail)));
        else
            storeBanner->hide();
    });
    layout->insertWidget(1, makeLinkBanner());
    if (workspace.gateway().link()) {
        m_settings->setEnabled(false);
        m_settings->setToolTip(tr("An attached gateway's settings are in a file on its own machine."));
    }
    m_detach->setToolTip(tr("Go back to your own gateway. This one goes on serving."));
    connect(m_detach, &QAction::triggered, this, [this] {
        if (mayLeave())
            Q_EMIT ownGatewayRequested();
    });
    connect(m_settings, &QAction::triggered, this, &MainWindow::editSettings);
    addPages();
    addMenus();
    restoreLayout(*this, workspace.preferences());
}

MainWindow::~MainWindow()
{
    saveLayout(*this, m_workspace.preferences());
}

Banner *MainWindow::makeLinkBanner()
{
    auto *banner = new Banner;
    connect(&m_workspace.gateway(), &GatewaySession::linkChanged, banner, [this, banner] {
        if (const GatewaySession::Link &link = *m_workspace.gateway().link(); link.isUp)
            banner->hide();
        else
            banner->showMessage(
                tr("The pages are out of date: %1. The console keeps trying, and keeps your draft.")
                    .arg(link.problem));
    });
    return banner;
}

void MainWindow::askToAttach()
{
    auto *dialog = new AttachDialog(m_workspace.preferences(), this);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &AttachDialog::reached, this, [this](const AdminAccess &access) {
        QTimer::singleShot(0, this, [this, access] {
            if (mayLeave())
                Q_EMIT attachRequested(access);
        });
    });
    dialog->open();
}

void MainWindow::addPages()
{
    auto *overview = new OverviewPage(m_workspace);
    auto *events = new EventsPage(m_workspace);
    auto *policies = new PoliciesPage(m_workspace);
    m_pages->addTab(overview, tr("&Overview"));
    m_pages->addTab(events, tr("&Events"));
    m_pages->addTab(policies, tr("&Policies"));
    m_pages->addTab(new TuningPage(m_workspace), tr("&Tuning"));

    const auto lead = [this](auto *from, auto signal, auto *to, auto slot) {
        connect(from, signal, to, [this, to] { m_pages->setCurrentWidget(to); });
        connect(from, signal, to, slot);
    };
    lead(overview, &OverviewPage::eventsRequested, events, &EventsPage::setFilter);
    lead(overview, &OverviewPage::limitRequested, policies, &PoliciesPage::limitRoute);
    lead(events, &EventsPage::policyRequested, policies, &PoliciesPage::showPolicy);
    lead(events, &EventsPage::routeRequested, policies, &PoliciesPage::showRoute);
}

void MainWindow::addMenus()
{
    QMenu *file = menuBar()->addMenu(tr("&File"));
    m_files->addTo(file);
    const auto showDraft = [this] {
        leaveFirstRun();
        m_pages->setCurrentWidget(findChild<PoliciesPage *>());
    };
    file->addAction(tr("Import &nginx Configuration…"), this,
                    [this, showDraft] { askAndImportNginx(m_workspace, this, showDraft); })
        ->setObjectName("importNginx");
    QAction *deployment = file->addAction(tr("Export &Deployment…"), this,
                                          [this] { askAndExportDeployment(m_workspace, this); });
    deployment->setObjectName("exportDeployment");
    deployment->setEnabled(!m_workspace.gateway().link());
    file->addSeparator();
    file->addAction(tr("&Quit"), QKeySequence::Quit, this, &QWidget::close);

    QMenu *gateway = menuBar()->addMenu(tr("&Gateway"));
    m_settings->setShortcut(Qt::CTRL | Qt::Key_Comma);
    gateway->addActions({m_bar->startStop(), m_settings});
    gateway->addSeparator();
    for (const auto &[text, request] : {std::pair(tr("&My Gateway"), &MainWindow::ownGatewayRequested),
                                        std::pair(tr("The &Demo"), &MainWindow::demoRequested)}) {
        gateway->addAction(text, this, [this, request = request] {
            if (mayLeave())
                Q_EMIT(this->*request)();
        });
    }
    gateway->addAction(tr("&Attach to a Gateway…"), this, &MainWindow::askToAttach)
        ->setObjectName("askToAttach");
    addViewMenu();

    menuBar()->addMenu(tr("&Help"))->addAction(tr("&About Headgate"), this, [this] {
        QMessageBox::about(this, tr("About Headgate"),
                           tr("Headgate %1, a rate-limiting gateway for HTTP and WebSocket APIs.\n\n"
                              "It is free software under the GNU General Public License, version 3 or later.")
                               .arg(QCoreApplication::applicationVersion()));
    });
}

void MainWindow::addViewMenu()
{
    QMenu *view = menuBar()->addMenu(tr("&View"));
    for (int page = 0; page < m_pages->count(); ++page) {
        view->addAction(m_pages->tabText(page), Qt::CTRL | Qt::Key(Qt::Key_1 + page), this, [this, page] {
            leaveFirstRun();
            m_pages->setCurrentIndex(page);
        });
    }
    view->addSeparator();
    auto *themes = new QActionGroup(this);
    const int chosen = m_workspace.preferences().value("theme").toInt();
    for (const QString &name : {tr("&System Colours"), tr("&Light"), tr("&Dark")}) {
        const int theme = static_cast<int>(themes->actions().size());
        QAction *action = themes->addAction(view->addAction(name, this, [this, theme] {
            m_workspace.preferences().setValue("theme", theme);
            Theme::setTheme(Theme::Mode(theme));
        }));
        action->setObjectName("theme" + QString::number(theme));
        action->setCheckable(true);
        action->setChecked(theme == chosen);
    }
    Theme::setTheme(Theme::Mode(chosen));
    view->addSeparator();
    Language::addMenuTo(*view);
}

void MainWindow::showFirstRun()
{
    auto *page = new FirstRunPage(m_workspace, m_checker);
    m_stack->setCurrentIndex(m_stack->addWidget(page));
    // That page says itself why a start failed.
    connect(&m_workspace.notices(), &Notices::failed, page,
            [this, page] { m_banner->setVisible(page->currentIndex() == 0); });
    connect(page, &FirstRunPage::demoRequested, this, &MainWindow::demoRequested);
    connect(page, &FirstRunPage::openRequested, m_files, &PolicyFileActions::import);
    connect(page, &FirstRunPage::attachRequested, this, &MainWindow::askToAttach);
    connect(page, &FirstRunPage::started, this, &MainWindow::firstRunCompleted);
    connect(page, &FirstRunPage::finished, this, &MainWindow::leaveFirstRun);
    connect(&m_workspace.policy(), &PolicyDocument::changed, page,
            [this, page, path = m_workspace.policy().file().path] {
                if (page->currentIndex() == 0 && m_workspace.policy().file().path != path) {
                    leaveFirstRun();
                    m_pages->setCurrentWidget(findChild<PoliciesPage *>());
                }
            });
}

void MainWindow::leaveFirstRun()
{
    if (m_stack->currentWidget() != m_pages)
        m_stack->currentWidget()->deleteLater();
    m_stack->setCurrentWidget(m_pages);
}

void MainWindow::offerRecovery()
{
    if (m_workspace.recovery().canRecover())
        leaveFirstRun();
    m_files->offerRecovery();
}

void MainWindow::editSettings()
{
    auto *dialog = new SettingsDialog(m_workspace, m_checker, this);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &SettingsDialog::applied, this, &MainWindow::settingsChosen);
    dialog->open();
}

bool MainWindow::mayLeave()
{
    const auto agreesToStop = [this] {
        return QMessageBox::question(this, tr("Stop the Gateway?"),
                                     tr("This stops the gateway, and clients lose their connections."),
                                     QMessageBox::Ok | QMessageBox::Cancel) == QMessageBox::Ok;
    };
    return (m_workspace.gateway().link() ||
            m_workspace.gateway().status().state != GatewayStatus::State::Serving || agreesToStop()) &&
           m_files->mayClose();
}

void MainWindow::closeEvent(QCloseEvent *event)
{
    event->setAccepted(mayLeave());
}

} // namespace headgate
