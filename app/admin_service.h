// The admin API as both programs serve it: with metrics, and with its changes in the log.
#pragma once

#include "core/manage/admin/admin_server.h"
#include "core/observe/metrics/metrics.h"

namespace headgate {

class AdminService {
public:
    /// Make it before the gateway starts. `onReloadAsked` reads the settings again, and calls `reload`.
    AdminService(Control &control, const Clock &clock, Reloader onReloadAsked);

    /// Does nothing if the settings leave the admin API off.
    Status open(const Settings &settings);
    /// As `Lifecycle::reload`, with the admin API: both change, or neither does.
    void reload(const Settings &settings, const Node &policy, const Author &author,
                const Callback<ReloadReport> &done);
    void close();
    [[nodiscard]] AdminServer &server() { return m_server; }

private:
    void commit(const Settings &settings, const std::string &url);

    Control &m_control;
    Metrics m_metrics;
    AdminServer m_server;
    std::string m_url;
    bool m_isReloading = false;
};

} // namespace headgate
