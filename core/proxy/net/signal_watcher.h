// The signals that an operator sends to a process, as calls on the thread that made the watcher.
#pragma once

#include <functional>
#include <memory>

class QTimer;

namespace headgate {

/// A process has at most one.
class SignalWatcher {
public:
    /// `onStop` is for SIGTERM and SIGINT, and `onReload` for SIGHUP where there is one.
    SignalWatcher(std::function<void()> onStop, std::function<void()> onReload);
    ~SignalWatcher();

private:
    std::unique_ptr<QTimer> m_timer;
};

} // namespace headgate
