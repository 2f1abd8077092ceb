#include "core/proxy/net/network_thread.h"

#include "core/proxy/net/platform.h"
#include "core/proxy/net/tls.h"

#include <QThread>

namespace headgate {

NetworkThread::NetworkThread(const std::string &name, const Clock &clock, Transport transport)
    : m_thread(std::make_unique<QThread>()), m_context(new QObject)
{
    NativeTransport *native = transport == Transport::Native ? makeNativeTransport().release() : nullptr;
    if (native)
        m_thread->setEventDispatcher(native->dispatcher());
    m_thread->setObjectName(QString::fromStdString(name));
    m_context->moveToThread(m_thread.get());
    QObject::connect(m_thread.get(), &QThread::finished, m_context, &QObject::deleteLater);
    m_thread->start();
    call([&] { m_loop = std::make_unique<EventLoop>(clock, native); });
}

NetworkThread::~NetworkThread()
{
    call([this] {
        m_loop.reset();
        releaseOpenSslOfThread();
    });
    m_thread->quit();
    m_thread->wait();
}

void NetworkThread::post(std::function<void()> action)
{
    QMetaObject::invokeMethod(m_context, std::move(action), Qt::QueuedConnection);
}

void NetworkThread::call(std::function<void()> action)
{
    QMetaObject::invokeMethod(m_context, std::move(action), Qt::BlockingQueuedConnection);
}

} // namespace headgate
