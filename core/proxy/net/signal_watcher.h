// The signals that an operator sends to a process, as calls on the thread that made the watcher.
#pragma once

#include <functional>
#include <memory>

class QTimer;

namespace headgate {

/// A process has at most one.
class SignalWatcher {
public:
    /// `onStop` is for SIGTERM and SIGINT, and where there are such, `onReload` for SIGHUP and `onRotate` for
    /// SIGUSR1.
    SignalWatcher(std::function<void()> onStop, std::function<void()> onReload,
                  std::function<void()> onRotate);
    ~SignalWatcher();

private:
    std::unique_ptr<QTimer> m_timer;
};

} // namespace headgate
