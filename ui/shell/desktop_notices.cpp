#include "ui/shell/desktop_notices.h"

#include "ui/model/workspace.h"
#include "ui/overview/alert_text.h"

#include <QAction>
#include <QApplication>
#include <QSystemTrayIcon>
#include <QTextDocumentFragment>
#include <QWidget>

namespace headgate {

DesktopNotices::DesktopNotices(Workspace &workspace, QSettings &preferences, QWidget &window)
    : QObject(&window), m_workspace(workspace), m_window(window),
      m_toggle(new QAction(tr("Desktop &Notices"), this))
{
    m_toggle->setObjectName("desktopNotices");
    m_toggle->setCheckable(true);
    m_toggle->setChecked(preferences.value("desktopNotices", true).toBool());
    connect(m_toggle, &QAction::toggled, this, [this, &preferences](bool isOn) {
        preferences.setValue("desktopNotices", isOn);
        if (!isOn)
            delete std::exchange(m_tray, nullptr);
    });
    connect(&workspace.health(), &Health::changed, this, &DesktopNotices::follow);
}

void DesktopNotices::follow()
{
    const Health &health = m_workspace.health();
    std::vector<Alert> alerts = m_newAlerts.in(health.attention());
    // The window itself shows the other kinds while they last, but a quota's alert comes only once.
    std::erase_if(alerts, [this](const Alert &alert) {
        return m_window.isActiveWindow() && alert.kind != Alert::Kind::Quota;
    });
    if (alerts.empty() || !m_toggle->isChecked())
        return;
    const QString first =
        QTextDocumentFragment::fromHtml(AlertText::sentence(alerts.front(), health.now())).toPlainText();
    show(alerts.size() == 1 ? first
                            : tr("%1 Further alerts: %2.").arg(first, QString::number(alerts.size() - 1)));
}

void DesktopNotices::show(const QString &text)
{
    if (!m_tray && QSystemTrayIcon::isSystemTrayAvailable()) {
        m_tray = new QSystemTrayIcon(m_window.windowIcon(), this);
        m_tray->setToolTip(m_window.windowTitle());
        m_tray->show();
        const auto open = [this] {
            Q_EMIT m_workspace.navigator().pageRequested(Page::Overview);
            m_window.raise();
            m_window.activateWindow();
        };
        connect(m_tray, &QSystemTrayIcon::messageClicked, this, open);
        connect(m_tray, &QSystemTrayIcon::activated, this, open);
    }
    // Some desktops read a notice as markup, and a client's name must stay text.
    const QString plain = QString(text).replace('<', u'‹').replace('>', u'›');
    if (m_tray)
        m_tray->showMessage(m_window.windowTitle(), plain, QSystemTrayIcon::Warning);
    QApplication::alert(&m_window);
    Q_EMIT shown(plain);
}

} // namespace headgate
