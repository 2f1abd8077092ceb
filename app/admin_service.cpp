#include "app/admin_service.h"

#include "app/log.h"
#include "core/base/host.h"
#include "core/base/text.h"

namespace headgate {
namespace {

void logChange(const std::string &change, const std::string &client)
{
    logLine(LogLevel::Notice, concat("admin API: ", client, ' ', change),
            {{"change", Node::ofText(change)}, {"client", Node::ofText(client)}});
}

} // namespace

AdminService::AdminService(Control &control, const Clock &clock)
    : m_control(control), m_metrics(control.monitoring()),
      m_server(control, clock, {[this] { return m_metrics.text(); }, logChange})
{
}

Status AdminService::open(const Settings &settings)
{
    const std::optional<AdminSettings> admin = adminSettingsOf(settings);
    if (!admin)
        return success;
    const Result<std::string> url = m_server.open(*admin, settings.upstreamNames());
    if (!url)
        return url.error();
    m_control.lifecycle()->setAdminUrl(*url);
    logLine(LogLevel::Info, "the admin API is at " + *url, {{"adminUrl", Node::ofText(*url)}});
    if (admin->tokenFile.empty())
        logLine(LogLevel::Warning, "without --admin-token-file, the admin API answers only /healthz");
    else if (!isLoopbackHost(admin->listener.address.host) && admin->listener.certificateFile.empty())
        logLine(LogLevel::Warning,
                "the admin API has no certificate, so its token crosses the network in the clear");
    return success;
}

} // namespace headgate
