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

AdminService::AdminService(Control &control, const Clock &clock, Reloader onReloadAsked)
    : m_control(control), m_metrics(control.monitoring()),
      m_server(control, clock, {[this] { return m_metrics.text(); }, logChange, std::move(onReloadAsked)})
{
}

Status AdminService::open(const Settings &settings)
{
    const Result<std::string> url = m_server.prepare(settings);
    if (!url)
        return url.error();
    commit(settings, *url);
    return success;
}

void AdminService::close()
{
    m_server.close();
    m_url.clear();
}

void AdminService::reload(const Settings &settings, const Node &policy, const Author &author,
                          const Callback<ReloadReport> &done)
{
    const Result<std::string> url =
        m_isReloading ? Error{"another reload is under way"} : m_server.prepare(settings);
    if (!url)
        return done(url.error());
    m_isReloading = true;
    m_control.lifecycle()->reload(settings.document, policy, author,
                                  [this, settings, url = *url, done](const Result<ReloadReport> &report) {
                                      m_isReloading = false;
                                      if (report)
                                          commit(settings, url);
                                      else
                                          m_server.rollBack();
                                      done(report);
                                  });
}

void AdminService::commit(const Settings &settings, const std::string &url)
{
    m_server.commit(settings.bindings());
    if (std::exchange(m_url, url) == url)
        return;
    m_control.lifecycle()->setAdminUrl(url);
    const std::optional<AdminSettings> admin = adminSettingsOf(settings);
    if (!admin)
        return logLine(LogLevel::Info, "the admin API is off");
    logLine(LogLevel::Info, "the admin API is at " + url, {{"adminUrl", Node::ofText(url)}});
    if (admin->tokenFile.empty() && admin->readOnlyTokenFile.empty())
        logLine(LogLevel::Warning, "without --admin-token-file, the admin API answers only /healthz");
    else if (!isLoopbackHost(admin->listener.address.host) && !admin->listener.usesTls())
        logLine(LogLevel::Warning,
                "the admin API has no certificate, so its token crosses the network in the clear");
}

} // namespace headgate
