#include "ui/main_window.h"

#include "ui/banner.h"
#include "ui/events/events_page.h"
#include "ui/gateway_bar.h"
#include "ui/overview/overview_page.h"
#include "ui/policies/policies_page.h"
#include "ui/policies/policy_file_actions.h"
#include "ui/workspace.h"

#include <QCloseEvent>
#include <QMenuBar>
#include <QMessageBox>
#include <QTabWidget>
#include <QVBoxLayout>

namespace headgate {

MainWindow::MainWindow(Workspace &workspace)
    : m_workspace(workspace), m_files(new PolicyFileActions(workspace, this))
{
    setWindowTitle(tr("Headgate"));
    resize(1240, 700);

    auto *banner = new Banner;
    connect(&workspace, &Workspace::failed, banner, &Banner::showMessage);
    connect(&workspace, &Workspace::succeeded, banner, &QWidget::hide);
    connect(&workspace.control(), &Control::warned, banner, &Banner::showMessage);

    auto *pages = new QTabWidget;
    pages->setObjectName("pages");
    pages->addTab(new OverviewPage(workspace.control()), tr("&Overview"));
    pages->addTab(new EventsPage(workspace.control()), tr("&Events"));
    pages->addTab(new PoliciesPage(workspace), tr("&Policies"));

    setCentralWidget(new QWidget);
    auto *layout = new QVBoxLayout(centralWidget());
    layout->addWidget(new GatewayBar(workspace));
    layout->addWidget(banner);
    layout->addWidget(pages, 1);

    QMenu *file = menuBar()->addMenu(tr("&File"));
    m_files->addTo(file);
    file->addSeparator();
    file->addAction(tr("&Quit"), QKeySequence::Quit, this, &QWidget::close);
}

void MainWindow::closeEvent(QCloseEvent *event)
{
    const bool isServing = m_workspace.status().state == GatewayStatus::State::Serving;
    const auto agreesToStop = [this] {
        return QMessageBox::question(
                   this, tr("Stop the Gateway?"),
                   tr("Closing the window stops the gateway, and clients lose their connections."),
                   QMessageBox::Close | QMessageBox::Cancel) == QMessageBox::Close;
    };
    event->setAccepted((!isServing || agreesToStop()) && m_files->mayClose());
}

} // namespace headgate
