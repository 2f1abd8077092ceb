// A document that all nodes on one Redis follow. Owned by the runtime's thread.
#pragma once

#include "core/base/clock.h"
#include "core/config/document/node.h"
#include "core/limits/redis/redis_client.h"

namespace headgate {

/// Each change has a stamp that orders it, and the latest holds. What was written during a fault is written
/// when Redis is back, and so is what Redis has lost.
class SharedDocument {
public:
    /// `isFromBefore` is true for a change that was made before this node started.
    using OnChanged = std::function<void(const Node &document, bool isFromBefore)>;
    enum class Exchange {
        Written,
        NotWritten, ///< Any news have been taken.
        Failed,
    };
    using Then = std::function<void(Exchange)>;

    SharedDocument(RedisClient &client, const Clock &clock, std::string_view prefix, std::string_view name,
                   OnChanged onChanged);

    /// Of the document that this node knows.
    [[nodiscard]] std::string stamp() const;
    /// For the one that it knew when it last stopped. It is written if Redis has none, or an earlier one.
    void resume(std::string_view stamp, const Node &document);
    void publish(const Node &document);
    /// Writes only if no node has written since this one last looked.
    void publishIfCurrent(const Node &document, Then then);
    void refresh(Then then);
    /// Asks Redis for news, unless it is still being asked.
    void poll();
    [[nodiscard]] bool isAsking() const { return m_openCalls > 0; }

private:
    void exchange(std::string proposal, Then then);
    void takeNews(std::string_view present, bool isFirstLook);
    [[nodiscard]] std::string stamped(const Node &document) const;

    RedisClient &m_client;
    std::string m_key;
    OnChanged m_onChanged;
    const Clock &m_clock;
    WallTime m_startedAt;
    std::string m_known; ///< The stamp, and then the JSON.
    bool m_isUnpublished = false;
    int m_openCalls = 0;
    bool m_hasLooked = false;
    bool m_hasFailed = false;
};

} // namespace headgate
