// What the operator is working on, in its parts. Owned by the GUI thread.
#pragma once

#include "ui/model/actions_in_force.h"
#include "ui/model/fleet.h"
#include "ui/model/gateway_session.h"
#include "ui/model/impact_analysis.h"
#include "ui/model/navigator.h"
#include "ui/model/recovery.h"
#include "ui/model/time_selection.h"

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
    [[nodiscard]] Navigator &navigator() { return m_navigator; }
    [[nodiscard]] TimeSelection &time() { return m_time; }
    [[nodiscard]] Fleet &fleet() { return m_fleet; }
    [[nodiscard]] Reports &reports() { return m_fleet.reports(); }
    [[nodiscard]] Health &health() { return m_health; }
    [[nodiscard]] ActionsInForce &actions() { return m_actions; }
    [[nodiscard]] TrafficSource &traffic() { return m_traffic; }
    /// Of the draft, beside what is applied. While the draft has a mistake, it is of the last one without.
    [[nodiscard]] ImpactAnalysis &impact() { return m_impact; }

    /// Starts the gateway with the policy that is applied.
    void start() { m_gateway.start(m_policy.requested()); }
    /// As the operator's own wish, and not because the console ends.
    void stop();
    /// From now on, a start is noted for the console's next run, until `stop`.
    void noteStarts();
    [[nodiscard]] bool wasServing() const;

private:
    QString m_stateFolder;
    QSettings m_preferences;
    Notices m_notices;
    GatewaySession m_gateway;
    PolicyDocument m_policy;
    Recovery m_recovery;
    Navigator m_navigator;
    TimeSelection m_time;
    Fleet m_fleet;
    Health m_health;
    ActionsInForce m_actions;
    TrafficSource m_traffic;
    ImpactAnalysis m_impact;
};

} // namespace headgate
