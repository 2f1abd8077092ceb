// Puts past traffic through admission, under one policy file and with counters of its own. Owned by one
// thread.
#pragma once

#include "core/limits/admission/request_admission.h"
#include "core/limits/limiter/memory_store.h"
#include "core/observe/access_logs/access_log.h"
#include "core/observe/recording/traffic_record.h"

namespace headgate {

class Replayer final : public AdmissionHost, Clock {
public:
    struct Options {
        std::function<void(const Decision &, Instant, WallTime)> onDecision;
        std::vector<AddressRange> trustedProxies; ///< For logs that have X-Forwarded-For.
        bool refusesNothing = false;              ///< To measure what is asked for.
        std::size_t maxKeys = SIZE_MAX;
    };

    /// What became of the last request or message.
    struct Verdict {
        bool isAllowed = true;
        std::string who; ///< The tenant, or else the address.
        std::string tenant;
        std::string policy;
        std::string key;
    };

    Replayer(std::shared_ptr<const Snapshot> snapshot, Options options);
    ~Replayer() override;

    /// Null for a record that is no request and no message.
    const Verdict *play(const TrafficRecord &record);
    const Verdict &play(const LogEntry &entry);

private:
    struct Open;

    void open(const TrafficRecord &original);
    const Verdict *playMessage(const TrafficRecord &record);

    // The time and the token are those of what is being played.
    [[nodiscard]] Instant now() const override { return m_now; }
    [[nodiscard]] WallTime wallTime() const override { return m_wallTime; }
    [[nodiscard]] const Clock &clock() const override { return *this; }
    std::optional<Token> resolveToken(std::string_view /*text*/, TokenWaiter & /*waiter*/) override
    {
        return m_token;
    }
    std::optional<Outcome> apply(std::span<const Charge> charges, Instant now,
                                 const Store::OnLateOutcome &late) override;
    [[nodiscard]] bool needsAnswers() const override { return false; }
    void onDecision(const Decision &decision, const SentReply &sent, Instant now, WallTime wallTime) override;

    std::shared_ptr<const Snapshot> m_snapshot;
    Options m_options;
    MemoryStore m_store;
    Instant m_now;
    WallTime m_wallTime;
    Token m_token;
    RequestAdmission m_admission{*this};
    std::unordered_map<std::uint64_t, std::unique_ptr<Open>> m_open;
    std::multimap<Instant, Grant> m_heldUntil;
    Verdict m_verdict;
    std::uint64_t m_decisions = 0;
};

} // namespace headgate
