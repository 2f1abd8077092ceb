#include "ui/model/workspace.h"

#include "ui/model/preferences.h"

#include <QDir>

namespace headgate {

Workspace::Workspace(Control &control, QString stateFolder, std::optional<GatewaySession::Link> link)
    : m_stateFolder(std::move(stateFolder)),
      m_preferences(m_stateFolder + "/preferences.ini", QSettings::IniFormat),
      m_gateway(control, m_notices, std::move(link)),
      m_policy(control.policy(), m_gateway.link().has_value(), m_notices,
               m_stateFolder + "/policy-history.json"),
      m_recovery(m_policy, m_notices, m_stateFolder + "/policy-recovery.json")
{
    QDir().mkpath(m_stateFolder);
    if (const Status marked = markVersion(m_preferences); !marked)
        m_notices.failSoon(marked.error());
}

} // namespace headgate
