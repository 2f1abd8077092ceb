// The admin API as both programs serve it: with metrics, and with its changes in the log.
#pragma once

#include "core/manage/admin/admin_server.h"
#include "core/observe/metrics/metrics.h"

namespace headgate {

class AdminService {
public:
    /// Make it before the gateway starts.
    AdminService(Control &control, const Clock &clock);

    /// Does nothing if the settings leave the admin API off.
    Status open(const Settings &settings);
    [[nodiscard]] AdminServer &server() { return m_server; }

private:
    Control &m_control;
    Metrics m_metrics;
    AdminServer m_server;
};

} // namespace headgate
