// What went through uncounted while one Redis was away, for its calendar meters. Owned by its client's
// thread.
#pragma once

#include "core/limits/limiter/charge.h"
#include "core/limits/limiter/reservations.h"
#include "core/limits/redis/redis_client.h"

#include <map>

namespace headgate {

/// Each is sent once. One whose call fails may have been counted, and nobody is billed twice.
class OwedCharges {
public:
    static constexpr std::size_t maxOwed = 100'000;

    explicit OwedCharges(RedisClient &client) : m_client(client) {}

    /// A negative `change` gives back.
    void add(const std::string &key, const Receipt &receipt, Count change);
    /// Call it now and then.
    void look();

private:
    RedisClient &m_client;
    /// By the key in Redis, the period's start, the day, and how it counts. The cost is the sum of the
    /// changes.
    std::map<std::tuple<std::string, WallTime, Date, bool, bool>, Receipt> m_owed;
    int m_openCalls = 0;
};

} // namespace headgate
