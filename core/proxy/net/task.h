// Something that an event loop can run, or delete, at the end of its turn.
#pragma once

#include <memory>

namespace headgate {

class EventLoop;

/// Work put off to the end of a turn cannot re-enter its caller, and an object that is retired there can
/// end itself from inside its own callback. So a task is deleted only by `retire`. Owned by its loop's
/// thread.
class Task {
public:
    explicit Task(EventLoop &loop) : m_loop(loop) {}
    Task(const Task &) = delete;
    virtual ~Task() = default;

    [[nodiscard]] EventLoop &loop() const { return m_loop; }

    /// Has `run` called once at the end of this turn.
    void schedule();
    /// Calls `onRetired` now, and deletes this at the end of the turn.
    void retire();

protected:
    virtual void run() {}
    /// Lets go of everything that could still call this object.
    virtual void onRetired() {}
    [[nodiscard]] bool isRetired() const { return m_retired; }

private:
    friend class EventLoop;

    EventLoop &m_loop;
    bool m_scheduled = false;
    bool m_retired = false;
};

struct Retire {
    void operator()(Task *task) const { task->retire(); }
};

template <typename T>
using TaskPtr = std::unique_ptr<T, Retire>;

} // namespace headgate
