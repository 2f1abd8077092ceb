// What the operator is working on, in its parts. Owned by the GUI thread.
#pragma once

#include "ui/model/gateway_session.h"
#include "ui/model/recovery.h"

#include <QSettings>

namespace headgate {

class Workspace {
public:
    /// What the console stores goes under `stateFolder`, which is made if need be.
    Workspace(Control &control, QString stateFolder, std::optional<GatewaySession::Link> link = {});

    [[nodiscard]] const QString &stateFolder() const { return m_stateFolder; }
    [[nodiscard]] QSettings &preferences() { return m_preferences; }
    [[nodiscard]] Control &control() const { return m_gateway.control(); }
    [[nodiscard]] Notices &notices() { return m_notices; }
    [[nodiscard]] GatewaySession &gateway() { return m_gateway; }
    [[nodiscard]] PolicyDocument &policy() { return m_policy; }
    [[nodiscard]] PolicyDraft &draft() { return m_policy.draft(); }
    [[nodiscard]] Recovery &recovery() { return m_recovery; }

    /// Starts the gateway with the policy that is applied.
    void start() { m_gateway.start(m_policy.requested()); }

private:
    QString m_stateFolder;
    QSettings m_preferences;
    Notices m_notices;
    GatewaySession m_gateway;
    PolicyDocument m_policy;
    Recovery m_recovery;
};

} // namespace headgate
