// The waits of the last minute, by policy. Owned by the thread that collects telemetry.
#pragma once

#include "core/observe/telemetry/activity.h"

#include <deque>
#include <map>

namespace headgate {

class WaitWatch {
public:
    void add(const Activity &activity);
    [[nodiscard]] Waits of(const std::string &policy) const;

private:
    std::deque<std::pair<WallTime, std::map<std::string, Waits>>> m_seconds;
    std::map<std::string, std::int64_t> m_waiting;
};

} // namespace headgate
