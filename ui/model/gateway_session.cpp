#include "ui/model/gateway_session.h"

#include "ui/model/notices.h"

#include <QPointer>

namespace headgate {

GatewaySession::GatewaySession(Control &control, Notices &notices, std::optional<Link> link)
    : m_control(control), m_notices(notices), m_link(std::move(link))
{
    m_apply = [&control](const Node &settings, const Author &author, const Callback<ReloadReport> &done) {
        control.lifecycle()->reload(settings, {}, author, done);
    };
    m_reload = [this](const ReloadRequest & /*request*/, const Author &author,
                      const Callback<ReloadReport> &done) { m_apply(m_settings, author, done); };
    connect(&control.monitoring(), &Monitoring::statusChanged, this, [this](const GatewayStatus &status) {
        m_status = status;
        Q_EMIT statusChanged();
    });
    connect(&control.monitoring(), &Monitoring::activityReported, this, [this](const Activity &activity) {
        if (!activity.events.empty())
            Q_EMIT eventsArrived();
    });
}

void GatewaySession::setLinkProblem(const QString &problem)
{
    if (!m_link)
        return;
    m_link->isUp = problem.isEmpty();
    m_link->problem = problem;
    Q_EMIT linkChanged();
}

void GatewaySession::setSettings(Node settings)
{
    m_settings = std::move(settings);
    Q_EMIT settingsChanged();
}

void GatewaySession::setReloading(Applier apply, Reloader reload)
{
    m_apply = std::move(apply);
    m_reload = std::move(reload);
}

void GatewaySession::applySettings(const Node &settings, const Callback<ReloadReport> &done)
{
    m_apply(settings, Author::ofThisUser(),
            [self = QPointer(this), settings, done](const Result<ReloadReport> &report) {
                if (self && report)
                    self->setSettings(settings);
                done(report);
            });
}

void GatewaySession::reload()
{
    m_reload({.keepPolicy = true}, Author::ofThisUser(),
             [self = QPointer(this)](const Result<ReloadReport> &report) {
                 if (self && report)
                     self->m_notices.tell(
                         tr("The settings and their files are reloaded. All connections were kept."));
                 else if (self && self->m_status.reloadFault != report.error().text()) // Or a banner says so.
                     self->m_notices.failUnchanged(report.error().text());
             });
}

void GatewaySession::start(const Node &policy)
{
    Lifecycle *lifecycle = m_control.lifecycle();
    if (!lifecycle)
        return;
    m_notices.succeed();
    lifecycle->start(m_settings, policy, [self = QPointer(this)](const Status &started) {
        if (self && !started) {
            const Error &error = started.error();
            self->m_notices.fail(
                tr("The gateway did not start: %1")
                    .arg(QString::fromStdString(error.file.empty() ? error.message : error.text())));
        }
    });
}

void GatewaySession::stop()
{
    if (Lifecycle *lifecycle = m_control.lifecycle())
        lifecycle->stop();
}

void GatewaySession::stopThen(const std::function<void()> &afterwards)
{
    if (m_link || m_status.state == GatewayStatus::State::Stopped)
        return afterwards();
    auto *waiting = new QObject(this);
    connect(this, &GatewaySession::statusChanged, waiting, [this, waiting, afterwards] {
        if (m_status.state == GatewayStatus::State::Stopped) {
            waiting->deleteLater();
            afterwards();
        }
    });
    stop();
}

} // namespace headgate
