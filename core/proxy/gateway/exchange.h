// One request and its answer: read, decide, then forward or refuse. Owned by its worker's thread.
#pragma once

#include "core/limits/engine/answer.h"
#include "core/observe/telemetry/event.h"
#include "core/proxy/gateway/question.h"
#include "core/proxy/gateway/relay/relay.h"
#include "core/proxy/gateway/warning_filter.h"

namespace headgate {

class ClientConnection;
class Worker;

/// It never calls its connection back, but schedules it to look at `progress`.
class Exchange final : public Task, UpstreamCall::Listener {
public:
    enum class Progress {
        Unbegun,
        ReadingHead,
        ReadingBody,
        Waiting,  ///< For its token, the store, its turn or the upstream.
        Done,     ///< The connection can carry another request.
        Closes,   ///< The connection is to be closed, once all is sent.
        Drops,    ///< The connection is to be closed at once.
        Upgrades, ///< The connection is to be handed to `upgrade`.
    };

    explicit Exchange(Worker &worker);

    void begin(ClientConnection &client);
    /// Takes as much of the request off `input` as there is room for now.
    void consume(std::string_view &input);
    void refuseAsBad(const MessageReader::Fault &fault);
    /// Ends the request, because it holds too much of the memory budget.
    void giveWay();
    void onClientUncongested() { m_call.setPaused(false); }
    void upgrade(SocketLeg::Connection client);
    /// Lets go of the upstream and of held slots, whatever the state.
    void release();

    [[nodiscard]] Progress progress() const;
    [[nodiscard]] bool needsInput() const
    {
        return progress() == Progress::ReadingHead || progress() == Progress::ReadingBody;
    }
    [[nodiscard]] bool hasReadRequest() const { return m_input == Input::Complete; }
    [[nodiscard]] bool holdsSlots() const { return !m_outcome.slots.empty(); }
    [[nodiscard]] bool isDelayed() const { return m_delay.isSet(); }
    [[nodiscard]] std::size_t heldBytes() const;

private:
    /// A refused request's body is read to its end to keep the connection, but only up to this size.
    static constexpr std::size_t maxDiscardedBytes = 1 << 20;

    /// What becomes of the request's bytes.
    enum class Input { Head, Gathered, Held, Forwarded, Discarded, Complete };
    /// How far the answer is.
    enum class Output { None, Withheld, Plain, Chunked, Complete };
    enum class Afterwards { KeepAlive, Close, Drop, Upgrade };

    void onHead();
    void onLateToken(Token token, std::string_view fault);
    void onToken();
    void gatherBody();
    void refuseAsTooLarge();
    /// For a request that ends before its head has been made sense of.
    void describeByHeadAlone();
    void decide();
    void record(Recorder::Turn &turn, const Outcome &outcome);
    void releaseSlots();
    void refuse(const Decision &decision);
    void onLateOutcome(Outcome outcome);
    void onDecided(Outcome &&outcome);
    void onDelayOver();
    void admit();
    void onBody(std::string_view bytes);
    void onRequestEnd();
    void forward(UpstreamPool &pool);
    /// The client's fields that the upstream is not sent.
    [[nodiscard]] std::string_view withheldFields() const;
    /// For the client, even if a proxy that asks about it is in between.
    void answer(const Answer &answer);
    void send(const Answer &answer);
    void answerWithConsent();
    void answerWithError(Event::Kind kind, int status, std::string_view message, std::string_view cause);
    void appendOwnFields(std::string &out, WallTime now);
    void endHead(std::string &out);

    void refuseWithCloseCode(const SocketReply &refusal);
    void acceptAheadOfUpstream();
    void acceptSocket(Relay::Opening opening, const MessageHead *upstreamAnswer);

    /// The warning that the answer's body is to carry, if any.
    [[nodiscard]] const Warning *dueWarning() const;
    void sendAnswerHead(std::string &out, std::optional<std::uint64_t> length, bool hasBody);
    void sendAnswerBody(std::string_view bytes);
    void onAnswerHead(const MessageHead &head) override;
    void onAnswerBody(std::string_view bytes) override;
    void onAnswerEnd(const MessageReader &answer) override;
    void onSwitched(const MessageHead &head, StreamPtr stream, std::string_view firstBytes) override;
    void onFailure(const UpstreamFailure &failure) override;
    void onUncongested() override;
    void onRetired() override { release(); }

    Worker &m_worker;
    ClientConnection *m_client = nullptr;
    Input m_input = Input::Head;
    Output m_output = Output::None;
    Afterwards m_afterwards = Afterwards::KeepAlive;

    Question m_question = Question::None;

    MessageReader m_reader;
    std::string m_spareTarget;
    std::size_t m_discardedBytes = 0;
    std::string m_body; ///< The request's, while it is decided on.
    bool m_gatheredBody = false;
    WarningFilter m_warning;
    std::string m_withheldHead; ///< Until the warning has settled the length.
    std::uint64_t m_withheldLength = 0;

    std::shared_ptr<const Snapshot> m_snapshot;
    RequestContext m_context;
    Plan m_plan;
    TokenLookup::Waiter m_tokenWaiter;
    bool m_tokenIsAmbiguous = false;
    StoreCall m_storeCall;
    Outcome m_outcome;
    Recorder::Ticket m_ticket;
    std::optional<Decision> m_decision;
    Instant m_decidedAt;
    WallTime m_decidedAtWallTime;
    Alarm m_delay;
    Answer m_answer;

    UpstreamPool *m_pool = nullptr;
    UpstreamCall m_call;
    std::unique_ptr<Relay::Opening> m_opening;
};

} // namespace headgate
