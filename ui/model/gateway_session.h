// The console's gateway: its state, its settings and the link to it. Owned by the GUI thread.
#pragma once

#include "core/manage/control/control.h"
#include "ui/model/notices.h"

namespace headgate {

class GatewaySession final : public QObject {
    Q_OBJECT

public:
    /// To a gateway in another process.
    struct Link {
        QString url;
        bool isUp = false;
        QString problem; ///< Empty while it is up, and until the first try has ended.
    };

    GatewaySession(Control &control, Notices &notices, std::optional<Link> link);

    [[nodiscard]] Control &control() const { return m_control; }
    [[nodiscard]] const GatewayStatus &status() const { return m_status; }
    /// Absent unless the console is attached. Then the gateway's settings are unknown, and its policy comes
    /// first.
    [[nodiscard]] const std::optional<Link> &link() const { return m_link; }
    [[nodiscard]] bool isLinkDown() const { return m_link && !m_link->isUp; }
    /// With no problem, the link is up.
    void setLinkProblem(const QString &problem);

    [[nodiscard]] const Node &settings() const { return m_settings; }
    /// They take effect at the next start.
    void setSettings(Node settings);
    /// Puts them in force on the gateway, which must be serving, and keeps them unless that fails.
    void applySettings(const Node &settings, const Callback<ReloadReport> &done);
    /// Has the gateway read its files again, and tells the operator how that went. The running policy stays.
    void reload();

    /// The owner of the gateway has more to change with it, such as the admin API, and knows its files.
    using Applier = std::function<void(const Node &settings, const Author &, const Callback<ReloadReport> &)>;
    void setReloading(Applier apply, Reloader reload);

    // These leave an attached gateway as it is.
    void start(const Node &policy);
    void stop();
    void stopThen(const std::function<void()> &afterwards);

Q_SIGNALS:
    void statusChanged();
    void eventsArrived();
    void linkChanged();
    void settingsChanged();

private:
    Control &m_control;
    Notices &m_notices;
    GatewayStatus m_status;
    std::optional<Link> m_link;
    Node m_settings;
    Applier m_apply;
    Reloader m_reload;
};

} // namespace headgate
