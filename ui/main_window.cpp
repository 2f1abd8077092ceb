#include "ui/main_window.h"

#include "ui/banner.h"
#include "ui/events/events_page.h"
#include "ui/gateway_bar.h"
#include "ui/overview/overview_page.h"
#include "ui/policies/policies_page.h"
#include "ui/workspace.h"

#include <QCloseEvent>
#include <QFileDialog>
#include <QMenuBar>
#include <QMessageBox>
#include <QTabWidget>
#include <QVBoxLayout>

namespace headgate {

MainWindow::MainWindow(Workspace &workspace) : m_workspace(workspace)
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
    file->addAction(tr("&Import Policy…"), QKeySequence::Open, this, &MainWindow::importPolicy)
        ->setObjectName("importPolicy");
    file->addAction(tr("&Export Policy…"), QKeySequence::Save, this, &MainWindow::exportPolicy)
        ->setObjectName("exportPolicy");
    file->addSeparator();
    file->addAction(tr("&Quit"), QKeySequence::Quit, this, &QWidget::close);
}

void MainWindow::importPolicy()
{
    if (!mayReplacePolicy())
        return;
    const QString path =
        QFileDialog::getOpenFileName(this, tr("Import Policy"), m_workspace.policyPath(),
                                     tr("Policy files (*.json *.yaml *.yml);;All files (*)"));
    if (!path.isEmpty())
        m_workspace.importPolicy(path);
}

bool MainWindow::exportPolicy()
{
    const QString suggested = m_workspace.policyPath().isEmpty() ? "policy.json" : m_workspace.policyPath();
    const QString path = QFileDialog::getSaveFileName(this, tr("Export Policy"), suggested,
                                                      tr("Policy files (*.json *.yaml *.yml)"));
    return !path.isEmpty() && m_workspace.exportPolicy(path);
}

bool MainWindow::mayReplacePolicy()
{
    if (!m_workspace.hasUnsavedChanges())
        return true;
    const auto choice =
        QMessageBox::question(this, tr("Unsaved Changes"), tr("The policy has changes that are in no file."),
                              QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel);
    return choice == QMessageBox::Discard || (choice == QMessageBox::Save && exportPolicy());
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
    event->setAccepted((!isServing || agreesToStop()) && mayReplacePolicy());
}

} // namespace headgate
