// What admission needs from whoever runs it, such as a network thread, a replay or an explanation.
#pragma once

#include "core/base/clock.h"
#include "core/observe/recording/recorder_lane.h"

#include <boost/intrusive/list_hook.hpp>

namespace headgate {

/// Something that waits for a token. It may go away at any time.
struct TokenWaiter
    : boost::intrusive::list_base_hook<boost::intrusive::link_mode<boost::intrusive::auto_unlink>> {
    /// `fault` says why the token's service gave no answer, if it gave none.
    using OnToken = std::function<void(Token token, std::string_view fault)>;

    explicit TokenWaiter(OnToken callback) : onToken(std::move(callback)) {}
    void cancel() { unlink(); }

    OnToken onToken;
};

class WaitingRoom;

class AdmissionHost {
public:
    [[nodiscard]] virtual const Clock &clock() const = 0;
    /// The token; or nothing if it has to be looked up, and then it comes through `waiter`.
    [[nodiscard]] virtual std::optional<Token> resolveToken(std::string_view text, TokenWaiter &waiter) = 0;
    /// As `Store::apply`.
    [[nodiscard]] virtual std::optional<Outcome> apply(std::span<const Charge> charges, Instant now,
                                                       const Store::OnLateOutcome &late) = 0;
    /// Called once for each decision.
    virtual void onDecision(const Decision &decision, const SentReply &sent, Instant now,
                            WallTime wallTime) = 0;
    /// Called once for each reservation of a request that is still there.
    virtual void onSettled(const RequestContext & /*context*/, const Quote & /*quote*/,
                           const SettledCost & /*cost*/, int /*status*/)
    {
    }
    virtual void onLookupFault(const RequestContext & /*context*/, std::string_view /*fault*/) {}
    /// Without one, a request that would wait in a queue is refused.
    [[nodiscard]] virtual WaitingRoom *waitingRoom() { return nullptr; }
    /// For a host with a waiting room: runs `action` on the host's thread, later. Any thread may call this.
    virtual void post(std::function<void()> && /*action*/) {}
    virtual void onWaitBegun(const Policy & /*policy*/) {}
    virtual void onWaitEnded(const Policy & /*policy*/, WaitEnding /*ending*/, Duration /*time*/) {}
    /// A host that only counts is spared the rendering of answers to requests.
    [[nodiscard]] virtual bool needsAnswers() const { return true; }

    /// Null if nothing is recorded.
    [[nodiscard]] RecorderLane *recorder() const { return m_recorder; }

protected:
    explicit AdmissionHost(RecorderLane *recorder = nullptr) : m_recorder(recorder) {}
    ~AdmissionHost() = default;

private:
    RecorderLane *m_recorder;
};

} // namespace headgate
