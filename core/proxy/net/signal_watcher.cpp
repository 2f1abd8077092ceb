#include "core/proxy/net/signal_watcher.h"

#include <QTimer>

#include <atomic>
#include <csignal>

namespace headgate {
namespace {

// A handler may do little more than set a flag, so the event loop looks at these.
std::atomic<bool> stopIsAsked;
std::atomic<bool> reloadIsAsked;
std::atomic<bool> rotationIsAsked;

} // namespace

SignalWatcher::SignalWatcher(std::function<void()> onStop, std::function<void()> onReload,
                             std::function<void()> onRotate)
    : m_timer(std::make_unique<QTimer>())
{
    for (const int signal : {SIGTERM, SIGINT})
        std::signal(signal, [](int) { stopIsAsked = true; });
#ifdef SIGHUP
    std::signal(SIGHUP, [](int) { reloadIsAsked = true; });
    std::signal(SIGPIPE, SIG_IGN); // A closed log pipe must not end the gateway.
    // Log rotation scripts that were written for nginx send these.
    std::signal(SIGUSR1, [](int) { rotationIsAsked = true; });
    std::signal(SIGUSR2, SIG_IGN);
#endif
    m_timer->callOnTimeout(
        [stop = std::move(onStop), reload = std::move(onReload), rotate = std::move(onRotate)] {
            if (rotationIsAsked.exchange(false))
                rotate();
            if (reloadIsAsked.exchange(false))
                reload();
            if (stopIsAsked.exchange(false))
                stop();
        });
    m_timer->start(std::chrono::milliseconds(50));
}

SignalWatcher::~SignalWatcher() = default;

} // namespace headgate
