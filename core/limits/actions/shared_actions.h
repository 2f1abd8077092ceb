// Keeps a node's key actions in step with those of all nodes on one Redis. Owned by the runtime's thread.
#pragma once

#include "core/limits/actions/key_actions.h"
#include "core/limits/redis/redis_client.h"

#include <unordered_set>

namespace headgate {

/// Usually it asks only for what has changed. At the start and after an upset it compares all records, and
/// writes back those that Redis lacks. It also follows the document of nodes that are not upgraded yet.
class SharedActions {
public:
    SharedActions(RedisClient &client, std::string_view prefix, KeyActions &actions,
                  std::function<void(const std::string &)> onTrouble);

    /// Writes the record of `action`. `then` is called when Redis has it, or has failed and will get it
    /// later.
    void publish(const KeyAction &action, std::function<void()> then);
    /// `then` is called when the news have been taken, or Redis has failed.
    void refresh(std::function<void()> then);
    void forget(const std::vector<ActionRecord> &records);
    /// Asks Redis for news, unless it is still being asked.
    void poll();
    [[nodiscard]] bool isAsking() const { return m_isAsking; }

private:
    struct Write {
        std::string target; ///< Empty if there is nothing to write.
        std::function<void()> then;
        std::optional<ActionRecord::Revision> forgotten;
    };

    void onReply(std::string_view lines);
    void beginComparing();
    void takeRecords(std::string_view &lines);
    void followVersion1(std::string_view document);
    void warn(const std::string &cause);

    RedisClient &m_client;
    std::vector<std::string> m_keys;
    KeyActions &m_actions;
    std::function<void(const std::string &)> m_onTrouble;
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
    std::string m_version1Stamp;
    std::unordered_set<std::int64_t> m_version1Ids;
    std::string m_lastWarning;
};

} // namespace headgate
