// Puts many decisions to Redis in one call, which costs it far less than a call for each. Owned by its loop's
// thread.
#pragma once

#include "core/limits/redis/meter_script.h"

#include <map>

namespace headgate {

/// A call leaves at the end of the turn. While an earlier one is under way, it gathers decisions until that
/// is answered, for a millisecond at most. So calls grow with the load, and a lone decision never waits.
///
/// In a Cluster, only one turn's decisions on the same keys share a call. Redis takes no other slot's keys in
/// it, and turns down a call on several keys while their slot is being moved.
class DecisionBatcher final : public Task {
public:
    /// Hears of one decision, as a caller of `RedisClient::run` does.
    class Asker {
    public:
        virtual ~Asker() = default;
        virtual void onReply(const Result<std::string_view> &reply) = 0;
        virtual void onLateReply(std::string_view answers) = 0;
        /// Redis has gone away while the decision waited, and has never seen it.
        virtual void onUnsent(const Error &fault) = 0;
    };

    DecisionBatcher(EventLoop &loop, RedisClient &client);
    ~DecisionBatcher() override;

    void add(const MeterCall &call, std::unique_ptr<Asker> asker);

private:
    class Batch;

    void run() override;
    void onRetired() override;
    void sendAll();
    void send(const std::shared_ptr<Batch> &batch);

    RedisClient &m_client;
    std::vector<std::shared_ptr<Batch>> m_full;
    int m_callsUnderWay = 0;
    QTimer m_patience;
    std::map<MeterCall::Texts, std::shared_ptr<Batch>>
        m_open; ///< By their keys in a Cluster, and else by none.
};

} // namespace headgate
