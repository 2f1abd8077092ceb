// One decision, while Redis is asked about it. Its calls keep it alive.
#pragma once

#include "core/limits/limiter/store.h"
#include "core/limits/redis/meter_script.h"
#include "core/limits/redis/redis_context.h"

namespace headgate {

/// Charges that Redis can take in one call are atomic. Where they sit in different places, each place decides
/// for itself, and those that admitted are refunded if another refused.
class RedisDecision final : public std::enable_shared_from_this<RedisDecision> {
public:
    RedisDecision(RedisContext &context, Instant now) : m_context(context), m_now(now) {}

    /// As `Store::apply`.
    std::optional<Outcome> ask(std::span<const Charge> charges, const Store::OnLateOutcome &late);

private:
    class Question;

    struct Item {
        Charge charge;
        RedisRemote *remote = nullptr; ///< Null for one that is counted in memory.
        std::string key;
        int group = 0;
        std::vector<Slot> slots;
        std::optional<std::size_t> call; ///< The first item of the call that it is in.
        bool wasSent = false;
        std::optional<Verdict> veto; ///< Of one in memory that was full when Redis was asked.
        std::optional<MeterReply> answer;

        [[nodiscard]] Receipt receipt() const
        {
            Receipt made =
                Receipt::of(charge, answer ? answer->at : Instant(), answer ? answer->verdict.used : 0);
            made.isUsed = !answer || answer->isUsed;
            made.isUsage = charge.isUsage;
            made.isOwed = !wasSent;
            return made;
        }
    };

    void askForAll();
    /// For the items that lie where `first` does. Nothing if Redis is known to be away.
    std::optional<MeterCall> gather(std::size_t first);
    bool recall(std::size_t first, const MeterCall &call);
    Outcome conclude();
    void applyLocally(Outcome &outcome);
    void keepOrGiveBack(std::size_t index, Outcome &outcome);
    void refund(std::size_t index);

    RedisContext &m_context;
    boost::container::small_vector<Item, 2> m_items;
    Instant m_now;
    Store::OnLateOutcome m_late;
    std::string m_fault;
    int m_openCalls = 0;
    std::optional<bool> m_wasAdmitted; ///< Once the caller has been told.
    bool m_isVetoed = false; ///< It is known to be refused, so Redis only says where the other meters stand.
};

} // namespace headgate
