// Gathers what the calendar counters of one policy have admitted, from one Redis. Owned by its client's
// thread.
#pragma once

#include "core/limits/limiter/calendar_usage.h"
#include "core/limits/redis/redis_client.h"

#include <unordered_set>

namespace headgate {

/// It walks over the keys of each server, and reads a few at a time, so that no decision waits long behind
/// it.
class UsageReader : public std::enable_shared_from_this<UsageReader> {
public:
    using Done = std::function<void(Result<UsageAnswer>)>;

    /// It lives on in its calls, and is dropped with the client.
    static void read(RedisClient &client, const std::string &prefix, const UsageQuestion &question,
                     Done done);

    UsageReader(RedisClient &client, std::string prefix, UsageQuestion question, Done done)
        : m_client(client), m_prefix(std::move(prefix)), m_answer(std::move(question)),
          m_done(std::move(done))
    {
    }

private:
    void step();
    void scan();
    void readSome();
    void take(const std::string &key, std::string_view line);
    /// Calls the script, and `onReply` unless that fails.
    void ask(const std::vector<std::string> &keys, const std::vector<std::string> &values,
             std::function<void(std::string_view)> onReply);

    RedisClient &m_client;
    std::string m_prefix;
    UsageAnswer m_answer;
    Done m_done;
    std::vector<std::string> m_serverKeys; ///< Of the servers that are left.
    std::string m_cursor = "0";
    std::vector<std::string> m_unread;
    std::unordered_set<std::string> m_found; ///< SCAN may give a key twice.
    int m_openCalls = 0;
    std::optional<Error> m_fault;
};

} // namespace headgate
