// Keeps a node's records in step with those of all nodes on one Redis. Owned by the runtime's thread.
#pragma once

#include "core/limits/records/revision.h"
#include "core/limits/redis/redis_client.h"

#include <deque>
#include <unordered_set>

namespace headgate {

/// Usually it asks only for what has changed. At the start and after an upset it compares all records, and
/// writes back those that Redis lacks.
class SharedRecords {
public:
    /// Has the node's own copy.
    class Holder {
    public:
        using Texts = std::vector<std::pair<std::string, std::string_view>>;

        [[nodiscard]] virtual std::vector<std::string> targets() const = 0;
        [[nodiscard]] virtual std::optional<Revision> revisionOf(const std::string &target) const = 0;
        [[nodiscard]] virtual std::string textOf(const std::string &target) const = 0;
        /// Records, by their targets, that come after its own.
        virtual void takeNews(const Texts &records) = 0;
        /// The followed document, when it has changed.
        virtual void follow(std::string_view /*document*/, bool /*isFirst*/) {}

    protected:
        ~Holder() = default;
    };

    /// `key` is that of the hash. Redis drops it when no node has asked for `life`. `followedKey` is that of
    /// a document that starts with a stamp, if there is one to follow.
    SharedRecords(RedisClient &client, const std::string &key, Duration life, Holder &holder,
                  std::string followedKey = {});

    /// Writes the target's record. `then` is called when Redis has it, or has failed and will get it later.
    void publish(std::string target, std::function<void()> then);
    /// The same, with the next call that has room.
    void publishLater(std::string target) { m_unsent.push_back({std::move(target)}); }
    /// `then` is called when the news have been taken, or Redis has failed.
    void refresh(std::function<void()> then) { publish({}, std::move(then)); }
    void forget(std::string target, const Revision &revision)
    {
        m_unsent.push_back({std::move(target), {}, revision});
    }
    /// Asks Redis for news, unless it is still being asked.
    void poll();
    [[nodiscard]] bool isAsking() const { return m_isAsking; }
    /// Whether it has seen all that Redis had at its last call.
    [[nodiscard]] bool isInStep() const { return !m_epoch.empty() && !m_hasMore; }

private:
    struct Write {
        std::string target; ///< Empty if there is nothing to write.
        std::function<void()> then;
        std::optional<Revision> forgotten;
    };

    void onReply(std::string_view lines);
    void beginComparing();
    void takeRecords(std::string_view &lines);

    RedisClient &m_client;
    std::vector<std::string> m_keys;
    Duration m_life;
    Holder &m_holder;
    std::deque<Write> m_awaited; ///< These go first.
    std::deque<Write> m_unsent;
    bool m_isAsking = false;
    bool m_hasMore = false;
    std::string m_epoch;
    std::string m_lastChange = "0";
    std::uint64_t m_upsets = 0;
    bool m_isComparing = false;
    std::unordered_set<std::string>
        m_unconfirmed; ///< The targets that the comparison has not found in Redis yet.
    std::string m_followedStamp;
};

} // namespace headgate
