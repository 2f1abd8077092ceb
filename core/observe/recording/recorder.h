// Where all network threads leave records, in the order in which the store met them. Safe on any thread.
#pragma once

#include "core/observe/recording/redaction.h"

#include <atomic>
#include <mutex>

namespace headgate {

class Recorder {
public:
    /// Ties together the records of one request or socket.
    struct Ticket {
        std::uint64_t id = 0;
        std::uint64_t audience = 0;
    };

    /// While one thread has its turn no other has, so a store call made within it takes its place in the
    /// order. It costs nothing, and records nothing, while nobody listens.
    class Turn {
    public:
        explicit Turn(Recorder &recorder) : m_recorder(recorder), m_lock(recorder.m_mutex, std::defer_lock)
        {
            if (recorder.m_isOn.load(std::memory_order_relaxed))
                m_lock.lock();
        }

        explicit operator bool() const { return m_lock && m_recorder.m_redaction; }
        void addRequest(Ticket &ticket, const RequestContext &context, bool isAllowed, Instant now,
                        WallTime wallTime);
        void addMessage(Ticket &ticket, const MessageLimiter &limiter, Instant now, WallTime wallTime);
        void addEnd(Ticket &ticket, Instant now);

    private:
        Recorder &m_recorder;
        std::unique_lock<std::mutex> m_lock;
    };

    /// With none, recording stops. Open sockets are introduced again, for a listener that is new.
    void setRedaction(std::optional<Redaction> redaction);
    void notePolicyChange(Instant now, WallTime wallTime);
    /// The encoded records since the last call.
    [[nodiscard]] std::string take();

private:
    static constexpr std::size_t maxWaitingBytes = 16 << 20;

    void add(TrafficRecord::Kind kind, std::uint64_t id, Instant now, WallTime wallTime);

    std::atomic<bool> m_isOn = false;
    std::mutex m_mutex;
    std::optional<Redaction> m_redaction;
    std::uint64_t m_lastId = 0;
    std::uint64_t m_audience = 0;
    std::uint64_t m_dropped = 0;
    TrafficRecord m_record;
    std::string m_waiting;
};

} // namespace headgate
