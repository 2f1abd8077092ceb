// Opens, rotates and watches the access log. Owned by the runtime's thread.
#pragma once

#include "core/base/clock.h"
#include "core/observe/request_log/access_log_writer.h"

#include <functional>

namespace headgate {

class Gateway;

class AccessLogKeeper {
public:
    using Writer = std::shared_ptr<AccessLogWriter>;

    AccessLogKeeper(const Clock &clock, std::function<void(const std::string &)> onTrouble)
        : m_clock(clock), m_onTrouble(std::move(onTrouble))
    {
    }

    /// Changes nothing yet. It is null for an empty path.
    [[nodiscard]] Result<Writer> open(const std::string &path) const;
    /// No line is lost between the two files.
    void switchTo(const std::string &path, Writer writer, Gateway &gateway);
    /// If that fails, it warns, and goes on with the file that it has.
    void reopen(Gateway &gateway);

    [[nodiscard]] const std::string &path() const { return m_path; }
    /// Since the last call.
    [[nodiscard]] std::uint64_t takeDroppedLines();
    /// Empty after a minute without a dropped line.
    [[nodiscard]] const std::string &fault() const { return m_fault; }

private:
    void note(AccessLogWriter &writer);

    const Clock &m_clock;
    std::function<void(const std::string &)> m_onTrouble;
    std::string m_path;
    Writer m_writer;
    std::uint64_t m_droppedLines = 0;
    std::string m_fault;
    Instant m_droppedAt;
};

} // namespace headgate
