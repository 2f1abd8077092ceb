// What Redis holds of one policy's usage and bans. For its client's thread.
#pragma once

#include "core/limits/limiter/ban_table.h"
#include "core/limits/limiter/calendar_usage.h"
#include "core/limits/redis/redis_client.h"

namespace headgate {

void readSharedUsage(RedisClient &client, const std::string &prefix, const UsageQuestion &question,
                     std::function<void(Result<UsageAnswer>)> done);

struct BanQuestion {
    std::uint64_t space = 0;
    std::optional<std::string> key; ///< Without one, all.
    bool lifts = false;
    std::optional<Instant> now; ///< As `RedisStore::statedTime`.
};

void readSharedBans(RedisClient &client, const std::string &prefix, const BanQuestion &question, OnBan take,
                    std::function<void(const Status &)> done);

} // namespace headgate
