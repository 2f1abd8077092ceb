// How the gateway and its parts are doing, in a few words and a tone.
#pragma once

#include "core/observe/telemetry/attention.h"
#include "ui/theme/theme.h"

#include <QCoreApplication>

namespace headgate {

class Workspace;

struct Condition {
    QString text;
    Tone tone = Tone::Muted;
};

class GatewayText {
    Q_DECLARE_TR_FUNCTIONS(GatewayText)

public:
    [[nodiscard]] static Condition state(Workspace &workspace);
    [[nodiscard]] static Condition upstreams(Workspace &workspace);
    [[nodiscard]] static Condition upstream(UpstreamHealth::State state);
    [[nodiscard]] static Condition store(Workspace &workspace);
    [[nodiscard]] static Condition policy(Workspace &workspace);
    [[nodiscard]] static Condition accessLog(Workspace &workspace);
    /// What to know of a change of an attached gateway's policy. Empty for the console's own.
    [[nodiscard]] static QString aboutItsFile(Workspace &workspace);
    /// Empty for a gateway that stands alone.
    [[nodiscard]] static Condition nodes(Workspace &workspace);
};

} // namespace headgate
