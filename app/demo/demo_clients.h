// The demo's traffic: its crowd, over real sockets. Owned by the demo's thread.
#pragma once

#include <QObject>
#include <QUrl>

#include <memory>

namespace headgate {

class DemoClients final : public QObject {
public:
    void start(QUrl gateway);
    void stop() { m_running.reset(); }

private:
    std::unique_ptr<QObject> m_running; ///< The parent of every timer and connection.
};

} // namespace headgate
