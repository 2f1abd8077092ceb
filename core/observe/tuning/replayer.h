// Puts past traffic through admission, under one policy file and with counters of its own. Owned by one
// thread.
#pragma once

#include "core/limits/admission/request_admission.h"
#include "core/limits/limiter/memory_store.h"
#include "core/observe/access_logs/access_log.h"
#include "core/observe/recording/traffic_record.h"
#include "core/observe/tuning/queue_replay.h"

namespace headgate {

/// What a log tells of a request's answer.
[[nodiscard]] AnswerFacts answerOf(const LogEntry &entry);

class Replayer final : public AdmissionHost, Clock {
public:
    /// The last two refuse nothing, to measure what is asked for. Lifted limits still count the slots that
    /// are held.
    enum class Limits { Enforced, Lifted, Ignored };

    /// What became of the last request or message.
    struct Verdict {
        bool isAllowed = true;
        std::string who; ///< The tenant, or else the address.
        std::string tenant;
        std::string policy;
        std::string key;
        std::uint64_t number = 0; ///< Of the request, among all that was played.
        bool isPending = false;   ///< It waits in a queue, and `onLateVerdict` will have the rest.
        bool wasAllowed = false;  ///< At the time, by a recording.
    };

    struct Options {
        std::function<void(const Decision &, Instant, WallTime)> onDecision;
        std::vector<AddressRange> trustedProxies; ///< For logs that have X-Forwarded-For.
        Limits limits = Limits::Enforced;
        std::size_t maxKeys = SIZE_MAX;
        /// Without it, nothing waits in a queue.
        std::function<void(const Verdict &)> onLateVerdict;
    };

    Replayer(std::shared_ptr<const Snapshot> snapshot, Options options);
    ~Replayer() override;

    /// Null for a record that is no request and no message.
    const Verdict *play(const TrafficRecord &record);
    const Verdict &play(const LogEntry &entry);
    /// After the last of the traffic: gives the verdicts that are pending.
    void finish();

    /// Whether the record introduces a socket that has been played before.
    [[nodiscard]] bool knows(const TrafficRecord &record) const
    {
        return record.kind == TrafficRecord::Kind::OpenSocket && m_sockets.contains(record.id);
    }

private:
    struct Socket;

    [[nodiscard]] Token tokenIn(const TrafficRecord &record);
    void admit(const TrafficRecord &record, std::vector<HeaderField> &fields);
    void playRequest(const TrafficRecord &record);
    /// Whether the request that has just been identified is left to `m_queues`.
    [[nodiscard]] bool meetsQueue() const;
    /// Takes it from `m_admission`, and identifies it again.
    ReplayedRequest &handToQueues(std::uint64_t id);
    void begin(Instant time, WallTime wallTime, bool wasAllowed);
    void playAnswer(const TrafficRecord &record);
    void openSocket(const TrafficRecord &record);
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
    [[nodiscard]] WaitingRoom *waitingRoom() override { return m_queues ? &m_store.waitingRoom() : nullptr; }
    void post(std::function<void()> &&action) override;
    void onDecision(const Decision &decision, const SentReply &sent, Instant now, WallTime wallTime) override;

    std::shared_ptr<const Snapshot> m_snapshot;
    Options m_options;
    MemoryStore m_store;
    Instant m_now;
    WallTime m_wallTime;
    Token m_token;
    RequestAdmission m_admission{*this};
    std::vector<HeaderField> m_fields;
    std::unordered_map<std::string, Token> m_tokens; ///< By their claims.
    std::unordered_map<std::uint64_t, Grant> m_grants;
    std::unordered_map<std::uint64_t, std::unique_ptr<Socket>> m_sockets;
    std::multimap<Instant, Grant> m_heldUntil;
    Verdict m_verdict;
    std::uint64_t m_decisions = 0;
    std::uint64_t m_played = 0;
    std::unique_ptr<QueueReplay> m_queues; ///< Null for a file that has none.
};

} // namespace headgate
