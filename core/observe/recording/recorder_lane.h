// Where one network thread leaves its records. Its lock is shared only with the thread that collects them.
#pragma once

#include "core/observe/recording/counter_order.h"
#include "core/observe/recording/redaction.h"

#include <atomic>

namespace headgate {

class RecorderLane {
public:
    /// Ties together the records of one request or socket.
    struct Ticket {
        std::uint64_t id = 0;
        std::uint64_t audience = 0;
        CounterOrder::Stripes stripes = 0; ///< Of a socket's messages, once they are known.
    };

    /// What all lanes read. It changes only while all of them are locked.
    struct Shared {
        std::atomic<bool> isOn = false;
        std::optional<Redaction> redaction;
        std::uint64_t audience = 0;
        std::atomic<std::uint64_t> takenIds = 0;
        CounterOrder order;
    };

    /// Encoded records that have no frame yet. Their stamps never fall.
    struct Batch {
        struct Entry {
            std::int64_t stamp;
            std::size_t end;
        };

        std::string bytes;
        std::vector<Entry> entries;
        std::uint64_t dropped = 0;
        Instant droppedAt;
    };

    /// One event, from its call to the store to its record, which no collection can come between. It costs
    /// nothing, and records nothing, without a lane or while nobody listens.
    class Step {
    public:
        explicit Step(RecorderLane *lane) : m_lane(lane)
        {
            if (lane && lane->m_shared.isOn.load(std::memory_order_relaxed))
                m_lock = std::unique_lock(lane->m_mutex);
        }

        explicit operator bool() const { return m_lock && m_lane->m_shared.redaction; }

        // These give the record its place among those of the same counters. Keep the place while the store
        // works on them.
        template <typename... Charges>
        [[nodiscard]] CounterOrder::Place placeAmong(Instant now, const Charges &...lists)
        {
            CounterOrder::Stripes stripes = 0;
            const auto include = [&stripes](const auto &charges) {
                for (const auto &charge : charges)
                    stripes |= CounterOrder::stripeOf(charge.counter);
            };
            (include(lists), ...);
            return placeIn(stripes, now);
        }
        [[nodiscard]] CounterOrder::Place placeOfMessage(Ticket &ticket, const MessageLimiter &limiter,
                                                         Instant now);

        void addRequest(Ticket &ticket, const RequestContext &context, bool isAllowed, Instant now,
                        WallTime wallTime, bool isRefusedByQueue = false);
        void addMessage(Ticket &ticket, const MessageLimiter &limiter, Instant now, WallTime wallTime);
        void addStatus(const Ticket &ticket, const AnswerFacts &answer, Instant now);
        void addEnd(Ticket &ticket, const AnswerFacts &answer, Instant now);
        void addPolicyChange(Instant now, WallTime wallTime);

    private:
        [[nodiscard]] CounterOrder::Place placeIn(CounterOrder::Stripes stripes, Instant now);
        void advanceTo(Instant now);
        void add(TrafficRecord::Kind kind, std::uint64_t id, Instant now, WallTime wallTime);

        RecorderLane *m_lane;
        std::unique_lock<std::mutex> m_lock;
        bool m_hasPlace = false;
    };

    explicit RecorderLane(Shared &shared) : m_shared(shared) {}

    [[nodiscard]] std::mutex &mutex() { return m_mutex; }
    /// Under the lock: gives what has been recorded for the memory of `batch`, which is empty.
    void exchange(Batch &batch) { std::swap(m_batch, batch); }

private:
    [[nodiscard]] std::uint64_t newId();

    Shared &m_shared;
    alignas(64) std::mutex m_mutex;
    std::int64_t m_stamp = 0;
    std::uint64_t m_lastId = 0;
    TrafficRecord m_record;
    Batch m_batch;
};

} // namespace headgate
