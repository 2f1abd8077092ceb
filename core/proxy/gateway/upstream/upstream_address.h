// One address of an upstream, and what is known of its health. All network threads share it.
#pragma once

#include "core/observe/telemetry/upstream_state.h"
#include "core/proxy/net/event_loop.h"

#include <atomic>
#include <mutex>

namespace headgate {

class UpstreamAddress {
public:
    enum class Failure {
        Refused,   ///< No connection came about, and that showed at once.
        Silent,    ///< No connection came about in time.
        NoAnswer,  ///< It took a request or a check, and then broke off or took too long.
        Unhealthy, ///< It failed its health check.
    };
    enum class Standing {
        Untried,
        Up,
        Out,       ///< It gets requests only while all others are out too.
        Silent,    ///< The same, and only on connections that are open, since dialling it would take long.
        Unhealthy, ///< It gets none.
    };

    /// `destination` has no TLS, which belongs to the settings in force.
    explicit UpstreamAddress(Destination destination);

    [[nodiscard]] const Destination &destination() const { return m_destination; }
    [[nodiscard]] const std::string &text() const { return m_text; }
    /// How much `key` is drawn to this address. Every node finds the same.
    [[nodiscard]] std::uint64_t scoreFor(std::string_view key) const;

    [[nodiscard]] Standing standing() const { return m_standing.load(std::memory_order_relaxed); }
    [[nodiscard]] bool isIn() const { return standing() < Standing::Out; }
    [[nodiscard]] bool hasAnswered() const { return m_hasAnswered; }
    [[nodiscard]] std::int64_t busy() const;
    [[nodiscard]] std::optional<Instant> outSince() const;
    /// Whether a connection alone shows that it has recovered.
    [[nodiscard]] bool mayReturn(Instant now) const;
    [[nodiscard]] AddressHealth health() const;

    void beginCall() { m_begunCalls.fetch_add(1, std::memory_order_relaxed); }
    void endCall() { m_endedCalls.fetch_add(1, std::memory_order_relaxed); }
    void noteAnswer();
    void noteFailedCall(Failure failure, std::string_view cause, Instant now);
    void notePassedCheck();
    void noteFailedCheck(Failure failure, std::string_view cause, Instant now);

private:
    void takeOut(Failure failure, std::string_view cause, Instant now);
    void bringIn();

    const Destination m_destination;
    const std::string m_text;
    const std::uint64_t m_seed;
    std::atomic<std::uint64_t> m_begunCalls = 0;
    std::atomic<std::uint64_t> m_endedCalls = 0;

    mutable std::mutex m_mutex; ///< For changes of all that follows.
    std::atomic<Standing> m_standing = Standing::Untried;
    std::atomic<int> m_unansweredInARow = 0;
    std::atomic<bool> m_hasAnswered = false;
    int m_failedChecksInARow = 0;
    std::uint64_t m_failures = 0;
    Failure m_failure = Failure::Refused;
    std::string m_cause;
    Instant m_outSince;
};

} // namespace headgate
