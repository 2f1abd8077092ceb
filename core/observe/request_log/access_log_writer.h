// Appends the access log's lines to a file, on a thread of its own. Safe on any thread, and no call but
// `finish` waits for the file.
#pragma once

#include "core/base/result.h"

#include <memory>
#include <string_view>
#include <thread>

namespace headgate {

class AccessLogWriter {
public:
    static constexpr std::string_view standardOutput = "-";
    /// While the file is this far behind, further lines are dropped.
    static constexpr std::size_t maxWaitingBytes = 16 << 20;

    struct Trouble {
        std::uint64_t droppedLines = 0; ///< Since the last call.
        std::string cause;
    };

    static Result<std::shared_ptr<AccessLogWriter>> open(const std::string &path);
    ~AccessLogWriter() { finish(); }

    /// Whether it writes to a pipe or to standard output. There is nothing to rotate then, and two writers
    /// would tear each other's lines.
    [[nodiscard]] bool isStream() const { return m_isStream; }

    /// Whole lines.
    void add(std::string_view lines);
    [[nodiscard]] Trouble takeTrouble();
    /// Waits for what is left to be written, but not for long.
    void finish();

private:
    struct Queue;

    std::shared_ptr<Queue> m_queue; ///< A thread that is stuck in a write outlives this object.
    std::thread m_thread;
    bool m_isStream = false;
};

} // namespace headgate
