// The consoles that are open, of which one is on show. Owned by the GUI thread.
#pragma once

#include "app/console.h"
#include "core/config/storage/state_folder_lock.h"

#include <list>

namespace headgate {

/// A console that is not on show keeps its gateway, its link and its draft. Only the demo ends when it is
/// left.
class Desktop final : public QObject {
public:
    Desktop(const Clock &clock, const Console::Options &options);

    /// Does nothing more if another process has the console's folder.
    Status open(const Console::Options &options);
    [[nodiscard]] Console &console() const { return *m_open.front().console; }

    /// These two are for signals from the system, and ask nothing.
    void stopThen(const std::function<void()> &afterwards);
    void reload();
    void reopenAccessLogs();

private:
    struct Open {
        Console::Options options;
        std::unique_ptr<StateFolderLock> lock;
        std::unique_ptr<Console> console;
    };

    void wire(const Open &opened);
    void switchTo(const Console::Options &options, bool endsCurrent);
    [[nodiscard]] bool mayQuit();

    const Clock &m_clock;
    Console::Options m_own;
    std::list<Open> m_open; ///< The one on show is the first.
};

} // namespace headgate
