// Tells an operator who is looking elsewhere of what has begun to need attention. Owned by the GUI thread.
#pragma once

#include "core/observe/telemetry/attention.h"

#include <QObject>

class QAction;
class QSettings;
class QSystemTrayIcon;
class QWidget;

namespace headgate {

class Workspace;

/// They go through the desktop's tray. Where there is none, the window only asks for attention.
class DesktopNotices final : public QObject {
    Q_OBJECT

public:
    DesktopNotices(Workspace &workspace, QSettings &preferences, QWidget &window);

    /// Turns them on and off.
    [[nodiscard]] QAction *toggle() const { return m_toggle; }

Q_SIGNALS:
    void shown(const QString &text);

private:
    void follow();
    void show(const QString &text);

    Workspace &m_workspace;
    QWidget &m_window;
    QAction *m_toggle;
    QSystemTrayIcon *m_tray = nullptr;
    NewAlerts m_newAlerts;
};

} // namespace headgate
