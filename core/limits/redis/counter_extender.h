// Walks over a policy's counters in one Redis, and makes them last longer. Owned by its client's thread.
#pragma once

#include "core/limits/redis/redis_client.h"

namespace headgate {

/// It asks for a thousand keys at a time, and goes on where it was after a fault.
class CounterExtender {
public:
    explicit CounterExtender(RedisClient &client) : m_client(client) {}

    /// `pattern` is for SCAN. With no `now`, the counters run on Redis's clock.
    void extend(std::string pattern, Duration time, std::optional<Instant> now);
    /// Call it now and then.
    void look();

private:
    struct Walk {
        std::string pattern;
        Duration time;
        std::optional<Instant> now;
        std::vector<std::string> serverKeys; ///< Of the servers that are left, once those are known.
        std::string cursor = "0";
    };

    void onKeys(std::string_view lines);
    void onStep();

    RedisClient &m_client;
    std::deque<Walk> m_walks;
    std::string m_nextCursor; ///< Empty if a call of this step has failed.
    int m_openCalls = 0;
};

} // namespace headgate
