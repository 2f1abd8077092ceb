// Reads the requests of an access log in the order of their arrival, in bounded memory.
#pragma once

#include "core/base/result.h"
#include "core/observe/access_logs/log_entry.h"

#include <memory>

namespace headgate {

struct SkippedLine {
    std::uint64_t number = 0; ///< From 1.
    std::string reason;       ///< Quotes nothing of the line.
};

class AccessLog {
public:
    /// `-` is standard input.
    [[nodiscard]] static Result<std::unique_ptr<AccessLog>> open(const std::string &path);
    ~AccessLog();

    /// Null at the end. Time never goes back. The entry and its views last until the next call.
    [[nodiscard]] const LogEntry *next();

    [[nodiscard]] std::uint64_t skipped() const;
    /// The first 20.
    [[nodiscard]] const std::vector<SkippedLine> &skippedLines() const;
    /// Sentences on what was read so far: its formats, and what they or the file leave uncertain.
    [[nodiscard]] std::vector<std::string> caveats() const;
    /// From 0 to 1. A pipe has no size, so it stays at 0 until its end.
    [[nodiscard]] double progress() const;

private:
    struct State;
    explicit AccessLog(std::unique_ptr<State> state);
    void readLine();

    std::unique_ptr<State> m_state;
};

} // namespace headgate
