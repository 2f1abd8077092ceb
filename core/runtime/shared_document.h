// A document that all nodes on one Redis follow. Owned by the runtime's thread.
#pragma once

#include "core/document/node.h"
#include "core/redis/redis_client.h"

namespace headgate {

/// The last writer wins. What was written during a fault is written when Redis is back, and so is what Redis
/// has lost.
class SharedDocument {
public:
    /// `isFirst` is true for what was there before this node started.
    using OnChanged = std::function<void(const Node &document, bool isFirst)>;

    SharedDocument(RedisClient &client, std::string_view prefix, std::string_view name, OnChanged onChanged);

    void publish(const Node &document);
    /// Asks Redis for news, unless it is still being asked.
    void poll();
    [[nodiscard]] bool isAsking() const { return m_isAsking; }

private:
    RedisClient &m_client;
    std::string m_key;
    OnChanged m_onChanged;
    std::string m_known; ///< A random stamp, and then the JSON.
    bool m_isUnpublished = false;
    bool m_isAsking = false;
    bool m_hasLooked = false;
};

} // namespace headgate
