// Reads the counters of one policy from one Redis, through an operation of the script that gives a line for
// each. Owned by its client's thread.
#pragma once

#include "core/limits/redis/redis_client.h"

#include <unordered_set>

namespace headgate {

/// It walks over the keys of each server, and reads a few at a time, so that no decision waits long behind
/// it.
class SpaceReader : public std::enable_shared_from_this<SpaceReader> {
public:
    struct Job {
        std::string prefix;
        std::uint64_t space = 0;
        std::optional<std::string> key;  ///< Without one, all.
        std::vector<std::string> values; ///< The operation and its arguments.
        /// Returns whether it wants more.
        std::function<bool(const std::string &key, std::string_view line)> take;
        std::function<void(const Status &)> done;
    };

    /// It lives on in its calls, and is dropped with the client.
    static void read(RedisClient &client, Job job);

    SpaceReader(RedisClient &client, Job job) : m_client(client), m_job(std::move(job)) {}

private:
    void step();
    void scan();
    void readSome();
    /// Calls the script, and `onReply` unless that fails.
    void ask(const std::vector<std::string> &keys, const std::vector<std::string> &values,
             std::function<void(std::string_view)> onReply);

    RedisClient &m_client;
    Job m_job;
    std::vector<std::string> m_serverKeys; ///< Of the servers that are left.
    std::string m_cursor = "0";
    std::vector<std::string> m_unread;
    std::unordered_set<std::string> m_found; ///< SCAN may give a key twice.
    int m_openCalls = 0;
    bool m_wantsMore = true;
    std::optional<Error> m_fault;
};

} // namespace headgate
