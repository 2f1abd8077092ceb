// The one way in for the messages of one WebSocket: resolve a token, ask the store, decide, record and count.
// It knows no socket. Owned by its host's thread.
#pragma once

#include "core/limits/admission/grant.h"
#include "core/limits/admission/store_call.h"
#include "core/limits/engine/message_limiter.h"

namespace headgate {

/// What a session holds between the connections that carry it, as on long-polling. It may change threads.
struct SuspendedSession {
    HeldMembers members;
    RecorderLane::Ticket ticket;

    /// Frees its slots, and records its end.
    void end(AdmissionHost &host);
};

/// It takes one message at a time, so order is kept however late the store answers.
class MessageAdmission {
public:
    /// `context` and `grant` are the handshake's, whose request must outlive this. `onProgress` says that
    /// `decide` can get further. A host that never makes it wait needs none.
    MessageAdmission(AdmissionHost &host, RequestContext context, Grant grant,
                     std::function<void()> onProgress = {});

    /// `bytes` must stay until the message is decided on.
    void take(Sender sender, std::string_view bytes, std::size_t attachedBytes = 0);
    /// For a message that has been read before.
    void take(Sender sender, Payload payload, const FramedMessage &message);
    /// True once the limiter has the message's action. False while it waits for a token or the store.
    [[nodiscard]] bool decide();

    /// When the limiter's deferred close is due, if it has one.
    [[nodiscard]] std::optional<Instant> closesAt() const { return m_closesAt; }
    [[nodiscard]] bool isCloseDue() const { return m_closesAt && m_host.clock().now() >= *m_closesAt; }
    /// Before the first message: carries on a session that began on another connection.
    void resume(SuspendedSession session);
    /// Stops waiting, and hands on a session that it has resumed.
    [[nodiscard]] SuspendedSession suspend();
    /// Stops waiting, and frees all that the socket holds.
    void end();

    [[nodiscard]] Grant &grant() { return m_grant; }
    [[nodiscard]] MessageLimiter &limiter() { return m_limiter; }
    [[nodiscard]] const RequestContext &context() const { return m_limiter.context(); }

private:
    void resolveToken();
    /// That under which messages are recorded.
    [[nodiscard]] RecorderLane::Ticket &ticket() { return (m_resumed ? *m_resumed : m_grant).ticket(); }
    /// False while it waits for the store.
    [[nodiscard]] bool ask(WallTime wallTime);
    void takeOutcome(Outcome &&outcome);

    AdmissionHost &m_host;
    std::function<void()> m_onProgress;
    Grant m_grant;
    std::unique_ptr<Grant> m_resumed; ///< It has the ticket of a resumed session.
    MessageLimiter m_limiter;
    TokenWaiter m_tokenWaiter;
    StoreCall m_storeCall;
    Token m_token; ///< That of the message which is being decided.
    Instant m_askedAt;
    std::optional<Instant> m_closesAt;
};

} // namespace headgate
