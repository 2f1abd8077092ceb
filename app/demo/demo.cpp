#include "app/demo/demo.h"

#include "app/demo/demo_clients.h"
#include "app/demo/demo_upstream.h"
#include "core/base/text.h"
#include "core/config/document/syntax.h"

namespace headgate {

Demo::Demo(Monitoring &gateway) : m_upstream(new DemoUpstream), m_clients(new DemoClients)
{
    m_thread.setObjectName("demo");
    for (QObject *object : std::initializer_list<QObject *>{m_upstream, m_clients}) {
        object->moveToThread(&m_thread);
        QObject::connect(&m_thread, &QThread::finished, object, &QObject::deleteLater);
    }
    m_thread.start();
    QObject::connect(&gateway, &Monitoring::statusChanged, m_clients,
                     [clients = m_clients](const GatewayStatus &status) {
                         if (status.state == GatewayStatus::State::Serving)
                             clients->start(QUrl(QString::fromStdString(status.urls.front())));
                         else
                             clients->stop();
                     });
}

Demo::~Demo()
{
    m_thread.quit();
    m_thread.wait();
}

Node Demo::policy()
{
    return *loadDocument(":/demo/policy.json");
}

Status Demo::prepare(Node &settings)
{
    Result<std::uint16_t> port = Error{};
    QMetaObject::invokeMethod(
        m_upstream, [&] { port = m_upstream->open(); }, Qt::BlockingQueuedConnection);
    if (!port)
        return port.error();
    if (!settings.find("listen"))
        settings.set("listen", Node::ofText("127.0.0.1:0"));
    settings.set("upstreams", Node::ofMap({{"default", Node::ofText(concat("http://127.0.0.1:", *port))}}));
    // The clients all run here, and pose as many addresses through X-Forwarded-For.
    settings.set("trustedProxies", Node::ofList({Node::ofText("127.0.0.0/8"), Node::ofText("::1")}));
    return success;
}

} // namespace headgate
