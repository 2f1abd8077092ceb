// All that a console asks of a gateway. Owned by the console's thread, where every answer and signal arrives.
#pragma once

#include "core/document/node.h"
#include "core/telemetry/activity.h"

#include <QObject>

#include <functional>

namespace headgate {

struct GatewayStatus {
    enum class State { Stopped, Starting, Serving, Draining };

    State state = State::Stopped;
    std::vector<std::string> urls; ///< Where it listens.
};

/// Calls return at once and carry plain values, so the gateway may be anywhere.
class Control : public QObject {
    Q_OBJECT

public:
    using Done = std::function<void(const Status &)>;

    /// Takes the documents of a settings file and a policy file.
    virtual void start(const Node &settings, const Node &policy, Done done) = 0;
    /// Lets open requests finish first.
    virtual void stop() = 0;
    /// Keeps counters and connections. After an error, the running policy stays.
    virtual void applyPolicy(const Node &policy, Done done) = 0;

Q_SIGNALS:
    void statusChanged(const headgate::GatewayStatus &status);
    /// Several times a second while the gateway runs.
    void activityReported(const headgate::Activity &activity);
    /// Once a second while the gateway runs.
    void usageSampled(const headgate::UsageSample &sample);
    /// Something is wrong that no call of the console's caused, in words for the operator.
    void warned(const QString &text);
};

} // namespace headgate
