// A WebSocket between a client and an upstream, whose messages are decided on. Owned by its worker's thread.
#pragma once

#include "core/limits/admission/message_admission.h"
#include "core/limits/admission/request_admission.h"
#include "core/limits/engine/kept_request.h"
#include "core/limits/limiter/token_bucket.h"
#include "core/proxy/gateway/polling/polling_sessions.h"
#include "core/proxy/gateway/relay/late_handshake.h"
#include "core/proxy/gateway/session.h"

namespace headgate {

class Relay final : public Session {
public:
    /// What a handshake leaves behind.
    struct Opening {
        SocketLeg::Connection client;
        // One of these three.
        SocketLeg::Connection upstream;
        std::shared_ptr<UpstreamPool>
            pool; ///< To be sent `upstreamHead` once the client has shown its token.
        std::optional<SocketReply> refusal;

        RequestHead upstreamHead;
    };

    /// Takes over the grant of `handshake`.
    static void open(Worker &worker, RequestAdmission &handshake, Opening opening);

    void drain() override;
    void onSnapshotChanged() override;
    void reportSocket(const ClientId &client, ClientReport &report) const override;

private:
    /// What is being done about `m_frame`.
    enum class Work { None, AwaitingPolling, Deciding, AwaitingUpstream };

    Relay(Worker &worker, RequestAdmission &handshake, Opening &opening);

    void run() override;
    void release() override;
    void giveWay() override;

    /// Each of these returns whether it got anywhere.
    bool advance();
    bool listenTo(Sender sender);
    bool deliver();
    /// Carries on a session that has been on long-polling, once its last poll is over.
    bool takeOverFromPolling();

    /// Between messages: follows a new snapshot, and ends the socket if that or the time calls for it.
    void review();
    void setReviewAlarm();
    void countBuffers(std::size_t frameBytes);
    void onControlFrame(Sender sender);
    void onMessage(Sender sender);
    /// False if `m_frame` is no whole message yet, with its attachments.
    [[nodiscard]] bool join(Sender sender);
    void onLegEnded(Sender sender);
    void beginDeciding(Sender sender);
    void tellClient(Opcode opcode, std::string_view payload);
    /// Frees all that is held, and takes no more decisions.
    void stopDeciding();
    void closeBoth(int code, std::string_view reason);

    WallTime m_openedAt;
    KeptRequest m_request;
    std::shared_ptr<const Snapshot> m_snapshot;
    MessageAdmission m_admission;
    MessageLimiter &m_limiter = m_admission.limiter();
    SocketLeg m_client;
    SocketLeg m_upstream;
    std::unique_ptr<LateHandshake> m_lateHandshake;
    Deadline m_tokenDeadline;
    Alarm m_reviewAlarm;
    std::optional<Instant> m_reviewAt;
    TokenBucket m_controlFrames; ///< The client's, apart from the pongs that the upstream asked for.
    int m_owedPongs = 0;

    Frame m_frame;
    std::vector<Frame> m_attachments;                  ///< Of `m_frame`.
    std::array<MessageJoiner, 2> m_joiners;            ///< By their senders.
    std::unique_ptr<PollingSessions::Visit> m_polling; ///< Until it has taken over.
    std::list<Frame> m_polled; ///< What the upstream sent by long-polling, and the client has not fetched.
    Sender m_sender = Sender::Server;
    Work m_work = Work::None;
    std::list<Frame> m_parked; ///< What came before the token.
    std::size_t m_parkedBytes = 0;
    std::optional<SocketReply>
        m_farewell;         ///< The client's close, once the upstream's last answers are through.
    std::string m_lastWord; ///< What goes before that.
    bool m_isEnding = false;
    bool m_repliesAreBackedUp = false;
};

} // namespace headgate
