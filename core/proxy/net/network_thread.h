// A thread with an event loop for sockets. It is made and ended by another thread.
#pragma once

#include "core/proxy/net/event_loop.h"

class QObject;
class QThread;

namespace headgate {

enum class Transport {
    Native,   ///< The fastest that this system has.
    Portable, ///< Qt's own sockets and dispatcher, as on systems with no native one.
};

class NetworkThread {
public:
    NetworkThread(const std::string &name, const Clock &clock, Transport transport = Transport::Native);
    ~NetworkThread();

    /// For use on that thread only.
    [[nodiscard]] EventLoop &loop() { return *m_loop; }

    /// Runs `action` on that thread, later. Any thread may call this.
    void post(std::function<void()> action);
    /// Runs `action` on that thread, and waits for it.
    void call(std::function<void()> action);

private:
    std::unique_ptr<QThread> m_thread;
    QObject *m_context;
    std::unique_ptr<EventLoop> m_loop;
};

} // namespace headgate
