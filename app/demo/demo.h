// The demo: an upstream and a crowd of clients, on a thread of their own. Owned by the console's thread.
#pragma once

#include "core/config/document/node.h"
#include "core/manage/control/monitoring.h"

#include <QThread>

namespace headgate {

class DemoClients;
class DemoUpstream;

/// The clients send for as long as `gateway` serves.
class Demo {
public:
    explicit Demo(Monitoring &gateway);
    ~Demo();

    [[nodiscard]] static Node policy();
    /// Starts the upstream, and points `settings` at it.
    Status prepare(Node &settings);

private:
    QThread m_thread;
    DemoUpstream *m_upstream;
    DemoClients *m_clients;
};

} // namespace headgate
