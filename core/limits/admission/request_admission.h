// The one way in for a request or a handshake: identify, plan, ask the store, decide, record and count. It
// knows no socket. Owned by its host's thread, and used again and again.
#pragma once

#include "core/limits/admission/grant.h"
#include "core/limits/admission/store_call.h"
#include "core/limits/engine/answer.h"

namespace headgate {

class QueuePlace;

/// It goes in two steps, `identify` and `decide`, since only the route says whether the body counts. Each
/// returns true if it is done. Otherwise it has to wait, and tells its listener when it is.
class RequestAdmission {
public:
    class Listener {
    public:
        virtual void onIdentified() = 0;
        virtual void onDecided() = 0;
        /// The request waits in a queue. Unless it is decided before, `timeOut` is to be called at
        /// `deadline`.
        virtual void onQueued(Instant /*deadline*/) {}

    protected:
        ~Listener() = default;
    };

    enum class Action { Forward, Answer, CloseSocket, Drop };
    /// Who has the client's connection. Another proxy, which only asks, can be given nothing but an answer.
    enum class Connection { Ours, AnotherProxys };

    /// A host that never makes it wait needs no listener. Without one, it joins no queue.
    explicit RequestAdmission(AdmissionHost &host, Listener *listener = nullptr);
    ~RequestAdmission();

    /// What `request` views must stay until `reset`.
    [[nodiscard]] bool identify(std::shared_ptr<const Snapshot> snapshot, const Request &request,
                                Connection connection = Connection::Ours);
    [[nodiscard]] bool isIdentified() const { return m_isIdentified; }
    /// In place of `identify`, for the event about a request that ends before that is done.
    void describe(std::shared_ptr<const Snapshot> snapshot, RequestContext context);
    /// For traffic that had tokens, and does not show them.
    void assumeValidToken() { m_context.token.state = TokenState::Valid; }

    /// Whether the request has a body which must be read before it is decided on.
    [[nodiscard]] bool needsBody(bool hasBody, bool statesLength) const;
    /// For a body that is not needed, or for none.
    [[nodiscard]] bool decideUnread(bool hasBody, std::uint64_t statedLength);
    /// `body` must stay until the decision is made. It is inflated to at most `maxBytes`.
    [[nodiscard]] bool decide(std::string_view body, std::size_t maxBytes);
    /// For a body that has been read before.
    [[nodiscard]] bool decide(Payload body);

    [[nodiscard]] bool isQueued() const;
    void timeOut();

    /// For an answer of the gateway's own.
    void settleAsAnswered(int status);
    /// Stops waiting and forgets the decision. The grant stays.
    void cancel();
    /// Also settles the grant, and lets go of the request.
    void reset();

    [[nodiscard]] const std::shared_ptr<const Snapshot> &snapshot() const { return m_snapshot; }
    [[nodiscard]] const RequestContext &context() const { return m_context; }
    [[nodiscard]] const std::optional<Decision> &decision() const { return m_decision; }

    // These are for after the decision.
    [[nodiscard]] Action action() const { return m_action; }
    [[nodiscard]] const Answer &answer() const { return m_answer; }
    [[nodiscard]] const SocketReply &close() const { return m_close; }
    [[nodiscard]] Instant decidedAt() const { return m_decidedAt; }
    [[nodiscard]] WallTime decidedAtWallTime() const { return m_decidedAtWallTime; }
    [[nodiscard]] bool bodyWasCoded() const { return m_bodyWasCoded; }
    /// The rate-limit headers, for any answer but `answer`, whose place they take.
    [[nodiscard]] const HeaderList &limitFields();
    /// It may be moved away, to outlast the request.
    [[nodiscard]] Grant &grant() { return m_grant; }
    [[nodiscard]] const Grant &grant() const { return m_grant; }

private:
    void takeToken(Token &&token);
    [[nodiscard]] Route::BodyUse bodyUse() const;
    bool ask();
    /// Whether the request waits in a queue now. Otherwise it is recorded.
    bool waitsAfter(const Outcome &outcome, RecorderLane::Step &step);
    void onWoken(bool hasTurn);
    void refuseForQueue();
    void record(RecorderLane::Step &step, const Outcome &outcome);
    void takeOutcome(Outcome &&outcome);
    SentReply chooseAction(const Decision &decision);

    AdmissionHost &m_host;
    Listener *m_listener;
    TokenWaiter m_tokenWaiter;
    StoreCall m_storeCall;

    std::shared_ptr<const Snapshot> m_snapshot;
    RequestContext m_context;
    Connection m_connection = Connection::Ours;
    bool m_tokenIsAmbiguous = false;
    bool m_isIdentified = false;
    bool m_bodyWasCoded = false;
    Plan m_plan;
    Outcome m_outcome;
    std::optional<Decision> m_decision;
    Instant m_decidedAt;
    WallTime m_decidedAtWallTime;
    Action m_action = Action::Forward;
    Answer m_answer;
    SocketReply m_close;
    Grant m_grant;
    std::unique_ptr<QueuePlace> m_place; ///< Made for the first route with a queue.
    bool m_usesPlace = false;
};

} // namespace headgate
