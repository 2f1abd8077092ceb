#include "ui/model/gateway_session.h"

#include <QPointer>

namespace headgate {

GatewaySession::GatewaySession(Control &control, Notices &notices, std::optional<Link> link)
    : m_control(control), m_notices(notices), m_link(std::move(link))
{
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
