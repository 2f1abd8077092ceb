// A document that all nodes on one Redis follow. Owned by the runtime's thread.
#pragma once

#include "core/document/node.h"
#include "core/redis/redis_client.h"

namespace headgate {

/// What was written during a fault is written when Redis is back, and so is what Redis has lost.
class SharedDocument {
public:
    /// `isFirst` is true for what was there before this node started.
    using OnChanged = std::function<void(const Node &document, bool isFirst)>;
    enum class Exchange {
        Written,
        NotWritten, ///< Any news have been taken.
        Failed,
    };
    using Then = std::function<void(Exchange)>;

    SharedDocument(RedisClient &client, std::string_view prefix, std::string_view name, OnChanged onChanged);

    /// The last writer wins.
    void publish(const Node &document);
    /// Writes only if no node has written since this one last looked.
    void publishIfCurrent(const Node &document, Then then);
    void refresh(Then then);
    /// Asks Redis for news, unless it is still being asked.
    void poll();
    [[nodiscard]] bool isAsking() const { return m_openCalls > 0; }

private:
    void exchange(std::string proposal, Then then);
    void takeNews(std::string_view present, bool isFirst);
    void adopt(std::string value);

    RedisClient &m_client;
    std::string m_key;
    OnChanged m_onChanged;
    std::string m_known;                  ///< A random stamp, and then the JSON.
    std::deque<std::string> m_pastStamps; ///< If Redis shows one of these, a failover has taken it back.
    bool m_isUnpublished = false;
    int m_openCalls = 0;
    bool m_hasLooked = false;
};

} // namespace headgate
