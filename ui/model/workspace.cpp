#include "ui/model/workspace.h"

#include "ui/model/preferences.h"

#include <QDir>

namespace headgate {
namespace {

const char *const isServing = "isServing";

} // namespace

Workspace::Workspace(Control &control, QString stateFolder, std::optional<GatewaySession::Link> link)
    : m_stateFolder(std::move(stateFolder)),
      m_preferences(m_stateFolder + "/preferences.ini", QSettings::IniFormat),
      m_gateway(control, m_notices, std::move(link)), m_policy(m_gateway, m_notices, m_stateFolder),
      m_recovery(m_policy, m_notices, m_stateFolder + "/policy-recovery.json"),
      m_fleet(control, m_preferences), m_health(m_fleet.reports()),
      m_actions(control.actions(), m_policy, m_health, m_notices), m_traffic(m_gateway, m_notices),
      m_impact(m_traffic, m_actions)
{
    const auto compare = [this] {
        if (const Result<PolicyFile> &reading = draft().reading())
            m_impact.setFiles(m_policy.applied(), reading->document);
    };
    QObject::connect(&draft(), &PolicyDraft::changed, &m_impact, compare);
    QObject::connect(&m_policy, &PolicyDocument::changed, &m_impact, compare);
    QObject::connect(&m_time, &TimeSelection::changed, &m_navigator, &Navigator::outdated);
    QObject::connect(&m_fleet, &Fleet::scopeChanged, &m_navigator, &Navigator::outdated);
    QObject::connect(&m_actions, &ActionsInForce::changed, &m_navigator, &Navigator::outdated);
    QObject::connect(&m_navigator, &Navigator::outdated, &m_health, &Health::refresh);
    QObject::connect(&m_gateway, &GatewaySession::statusChanged, &m_actions, &ActionsInForce::reload);
    QDir().mkpath(m_stateFolder);
    if (const Status marked = markVersion(m_preferences); !marked)
        m_notices.failSoon(marked.error());
}

void Workspace::stop()
{
    m_preferences.remove(isServing);
    m_preferences.sync();
    m_gateway.stop();
}

void Workspace::noteStarts()
{
    using State = GatewayStatus::State;
    QObject::connect(
        &m_gateway, &GatewaySession::statusChanged, &m_preferences, [this, state = State::Stopped]() mutable {
            if (std::exchange(state, m_gateway.status().state) == State::Serving || state != State::Serving)
                return;
            m_preferences.setValue(isServing, true);
            m_preferences.sync();
        });
}

bool Workspace::wasServing() const
{
    return m_preferences.value(isServing).toBool();
}

} // namespace headgate
