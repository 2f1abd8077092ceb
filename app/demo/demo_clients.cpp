#include "app/demo/demo_clients.h"

#include "app/demo/demo_sockets.h"
#include "core/base/duration.h"
#include "core/base/host.h"

#include <QNetworkAccessManager>
#include <QNetworkProxy>
#include <QNetworkReply>
#include <QTimer>

#include <array>
#include <cmath>
#include <numbers>

namespace headgate {
namespace {

constexpr auto step = 50ms;

/// A client whose pace swings between two rates. Addresses are from the ranges for documentation.
struct Client {
    const char *tenant;
    const char *address;
    const char *method;
    const char *path;
    double slowest;
    double fastest;
    double swingSeconds;
};

constexpr std::array<Client, 7> clients{{
    {"acme", "203.0.113.7", "GET", "/v1/orders", 2, 9, 37},
    {"acme", "203.0.113.8", "GET", "/v1/products/42", 1, 8, 41},
    {"globex", "198.51.100.23", "GET", "/v1/export", 1, 21, 29},
    {"initech", "198.51.100.80", "GET", "/v1/reports", 0.5, 2.5, 23},
    {"hooli", "192.0.2.66", "GET", "/v1/search", 2, 12, 47},
    {"umbrella", "2001:db8:17::5", "GET", "/v1/status", 0.3, 1, 19},
    {"", "192.0.2.200", "POST", "/login", 16, 28, 31},
}};

void send(QNetworkAccessManager &network, QUrl url, const Client &client)
{
    url.setPath(client.path);
    QNetworkRequest request(url);
    request.setRawHeader("X-Forwarded-For", client.address);
    request.setRawHeader("X-Tenant", client.tenant);
    network.sendCustomRequest(request, client.method);
}

} // namespace

void DemoClients::start(QUrl gateway)
{
    if (isWildcardHost(gateway.host().toStdString()))
        gateway.setHost("127.0.0.1");
    m_running = std::make_unique<QObject>();
    startDemoSockets(*m_running, gateway);
    auto *network = new QNetworkAccessManager(m_running.get());
    network->setProxy(QNetworkProxy::NoProxy);
    network->setAutoDeleteReplies(true);
    for (const Client &client : clients) {
        auto *timer = new QTimer(m_running.get());
        timer->callOnTimeout([network, gateway, &client, seconds = 0.0, owed = 1.0]() mutable {
            constexpr double stepSeconds = std::chrono::duration<double>(step).count();
            seconds += stepSeconds;
            const double haste = (1 + std::cos(2 * std::numbers::pi * seconds / client.swingSeconds)) / 2;
            owed += std::lerp(client.slowest, client.fastest, haste) * stepSeconds;
            while (owed >= 1) {
                send(*network, gateway, client);
                --owed;
            }
        });
        timer->start(step);
    }
}

} // namespace headgate
