#include "core/proxy/net/event_loop.h"

#include "core/proxy/net/closer.h"
#include "core/proxy/net/platform.h"
#include "core/proxy/net/qt_stream.h"
#include "core/proxy/net/tls_stream.h"

#include <QTimer>

namespace headgate {

void Task::schedule()
{
    if (std::exchange(m_scheduled, true) || m_retired)
        return;
    m_loop.m_scheduled.push_back(this);
    m_loop.askForEndOfTurn();
}

void Task::retire()
{
    if (std::exchange(m_retired, true))
        return;
    onRetired();
    m_loop.m_retired.emplace_back(this);
    m_loop.askForEndOfTurn();
}

EventLoop::EventLoop(const Clock &clock, NativeTransport *native)
    : m_clock(clock), m_native(native), m_deadlines(clock), m_ticker(std::make_unique<QTimer>())
{
    m_ticker->callOnTimeout([this] { m_deadlines.expire(); });
    m_ticker->start(Deadlines::resolution);
    if (m_native)
        m_native->setEndOfTurn([this] { endTurn(); });
}

EventLoop::~EventLoop()
{
    while (!m_closers.empty())
        (*m_closers.begin())->retire();
    endTurn();
    if (m_native)
        m_native->setEndOfTurn({});
}

StreamPtr EventLoop::adopt(std::intptr_t descriptor)
{
    return m_native ? m_native->adopt(*this, descriptor) : adoptQtStream(*this, descriptor);
}

StreamPtr EventLoop::connect(const Destination &destination, Stream::Listener &listener)
{
    StreamPtr stream = m_native ? m_native->connect(*this, destination) : connectQtStream(*this, destination);
    if (destination.tls)
        stream =
            withTls(std::move(stream), destination.tls, destination.asksForHttp2 ? Alpn::Http2 : Alpn::Http1);
    stream->setListener(listener);
    return stream;
}

void EventLoop::post(std::function<void()> action)
{
    QMetaObject::invokeMethod(m_ticker.get(), std::move(action), Qt::QueuedConnection);
}

void EventLoop::askForEndOfTurn()
{
    if (m_native || std::exchange(m_endOfTurnIsPosted, true))
        return;
    QMetaObject::invokeMethod(
        m_ticker.get(), [this] { endTurn(); }, Qt::QueuedConnection);
}

void EventLoop::endTurn()
{
    while (!m_scheduled.empty() || !m_retired.empty()) {
        m_running.swap(m_scheduled);
        for (Task *task : m_running) {
            task->m_scheduled = false;
            if (!task->m_retired)
                task->run();
        }
        m_running.clear();
        // Only now can no list point at a retired task. Deleting one may retire others.
        if (m_scheduled.empty())
            std::exchange(m_retired, {}).clear();
    }
    m_endOfTurnIsPosted = false;
}

} // namespace headgate
