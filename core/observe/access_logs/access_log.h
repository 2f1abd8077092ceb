// Reads the requests of one or more access logs in the order of their arrival, in bounded memory.
#pragma once

#include "core/base/result.h"
#include "core/observe/access_logs/log_fields.h"

#include <memory>

namespace headgate {

struct SkippedLine {
    std::string file;
    std::uint64_t number = 0; ///< From 1.
    std::string reason;       ///< Quotes nothing of the line.
};

class AccessLog {
public:
    /// `-` is standard input. Without an nginx `logFormat`, each line's format is detected.
    [[nodiscard]] static Result<std::unique_ptr<AccessLog>> open(const std::vector<std::string> &paths,
                                                                 std::string_view logFormat = {});
    [[nodiscard]] static Status checkLogFormat(std::string_view logFormat);
    ~AccessLog();

    /// Null at the end. Time never goes back. The entry and its views last until the next call.
    [[nodiscard]] const LogEntry *next();

    [[nodiscard]] std::uint64_t skipped() const;
    /// The first 20.
    [[nodiscard]] const std::vector<SkippedLine> &skippedLines() const;
    /// How many lines held a public address that was taken neither for the client nor for a hop.
    [[nodiscard]] std::uint64_t linesWithUnusedAddress() const;
    /// Sentences on what was read so far: its formats, and what they or the files leave uncertain.
    [[nodiscard]] std::vector<std::string> caveats() const;
    /// From 0 to 1. A pipe has no size, so it stays at 0 until its end.
    [[nodiscard]] double progress() const;

private:
    struct Source;
    struct State;
    explicit AccessLog(std::unique_ptr<State> state);
    void readLine();
    void note(const Source &source, std::uint64_t number, const LineOutcome &outcome);

    std::unique_ptr<State> m_state;
};

} // namespace headgate
