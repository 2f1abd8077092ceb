#include "core/proxy/gateway/relay/relay.h"

#include "core/observe/telemetry/shown_text.h"
#include "core/proxy/gateway/polling/engine_io.h"
#include "core/proxy/gateway/worker.h"

namespace headgate {
namespace {

using Action = MessageLimiter::Action;
using LegState = SocketLeg::State;

constexpr std::size_t maxParkedBytes = 256 << 10;
constexpr Quota controlFrameQuota{Algorithm::TokenBucket, 20, 1s, 500};
/// An upstream's HTTP status reaches a client that is already accepted as this plus the status.
constexpr int statusCloseBase = 4000;

RequestContext about(const Request &request, RequestContext context)
{
    context.request = request;
    return context;
}

} // namespace

void Relay::open(Worker &worker, RequestAdmission &handshake, Opening opening)
{
    auto *relay = new Relay(worker, handshake, opening);
    if (opening.refusal)
        relay->closeBoth(opening.refusal->code, opening.refusal->text);
    else if (worker.isDraining())
        relay->drain();
}

Relay::Relay(Worker &worker, RequestAdmission &handshake, Opening &opening)
    : Session(worker), m_openedAt(worker.clock().wallTime()), m_request(handshake.context().request),
      m_snapshot(handshake.snapshot()), m_admission(worker, about(m_request.request(), handshake.context()),
                                                    std::move(handshake.grant()), [this] { schedule(); }),
      m_client(*this, worker, FrameCodec::Role::Server), m_upstream(*this, worker, FrameCodec::Role::Client),
      m_tokenDeadline(loop().deadlines(),
                      [this] {
                          m_frame = {};
                          beginDeciding(Sender::Client);
                          schedule();
                      }),
      m_reviewAlarm(loop().deadlines(), [this] { schedule(); })
{
    setReviewAlarm();
    worker.stats().recordSockets(1);
    if (const std::string &session = m_limiter.context().session; !session.empty() && !opening.refusal)
        m_polling =
            std::make_unique<PollingSessions::Visit>(worker.pollingSessions(), session, *this, worker);
    m_client.open(std::move(opening.client));
    if (opening.upstream.stream)
        m_upstream.open(std::move(opening.upstream));
    if (opening.pool) {
        m_lateHandshake =
            std::make_unique<LateHandshake>(*this, worker, std::move(opening.pool),
                                            std::move(opening.upstreamHead), m_limiter.context(), m_upstream);
        m_tokenDeadline.set(handshake.context().route->tokenTimeout);
    }
}

void Relay::run()
{
    while (advance()) {
    }
    m_client.updatePause();
    m_upstream.updatePause();
    if (m_work == Work::None) {
        if (m_isEnding)
            m_limiter.dropMessage();
        emptyAndTrim(m_frame.payload);
        std::vector<Frame>().swap(m_attachments);
    }
    countBuffers(footprintOf(m_frame.payload) + footprintOf(m_attachments));
    if (m_farewell && m_upstream.state() == LegState::Over) {
        if (!m_lastWord.empty())
            m_client.send(Opcode::Text, std::exchange(m_lastWord, {}));
        m_client.close(m_farewell->code, m_farewell->text);
    }
    if (m_client.state() == LegState::Over && m_upstream.state() == LegState::Over)
        retire();
}

void Relay::countBuffers(std::size_t frameBytes)
{
    setHeldBytes(frameBytes + m_request.heldBytes() + m_client.heldBytes() + m_upstream.heldBytes() +
                 (m_parked.empty() ? 0 : m_parkedBytes) + m_limiter.heldBytes() + m_joiners[0].heldBytes() +
                 m_joiners[1].heldBytes());
}

bool Relay::advance()
{
    if (m_work == Work::None)
        review();
    if (m_work == Work::AwaitingPolling)
        return takeOverFromPolling();
    if (m_work == Work::Deciding && !m_admission.decide())
        return false;
    if (m_work != Work::None)
        return deliver();
    if (!m_parked.empty() && !m_limiter.awaitsToken()) {
        m_frame = std::move(m_parked.front());
        m_parked.pop_front();
        beginDeciding(Sender::Client);
        return true;
    }
    if (!m_polled.empty()) {
        m_frame = std::move(m_polled.front());
        m_polled.pop_front();
        onMessage(Sender::Server);
        return true;
    }
    // The sides take turns, so that neither can starve the other.
    const Sender last = m_sender;
    return listenTo(last == Sender::Client ? Sender::Server : Sender::Client) || listenTo(last);
}

bool Relay::takeOverFromPolling()
{
    std::optional<PollingSession> session =
        m_polling->look([](PollingSession &shared) -> std::optional<PollingSession> {
            if (shared.pollIsOut || !shared.decider)
                return std::nullopt;
            return std::exchange(shared, {.isOver = true});
        });
    if (!session)
        return false;
    m_polling.reset();
    session->isOver = session->isOver || session->isClosing;
    // With nothing to carry over, the socket's messages are recorded as its own.
    if (SuspendedSession &earlier = session->decider->admission;
        earlier.members.entries() == 0 || session->isOver)
        earlier.end(worker());
    else
        m_admission.resume(std::move(earlier));
    if (session->isOver) {
        closeBoth(PolicyViolation, "The session has ended");
        return true;
    }
    m_joiners = std::move(session->decider->joiners);
    for (const Frame &frame : session->outbox)
        m_client.send(frame.opcode, frame.payload);
    std::ranges::move(session->inbox, std::back_inserter(m_polled));
    m_work = Work::None;
    onMessage(Sender::Client);
    return true;
}

void Relay::onSnapshotChanged()
{
    schedule();
}

void Relay::review()
{
    const bool hasNewSnapshot = m_snapshot != worker().snapshot();
    const bool isDue =
        m_limiter.context().token.isRevoked() || (m_reviewAt && worker().clock().now() >= *m_reviewAt);
    if (m_isEnding || !(hasNewSnapshot || isDue))
        return;
    if (hasNewSnapshot) {
        m_limiter.follow(*worker().snapshot());
        m_snapshot = worker().snapshot();
    }
    if (m_admission.isCloseDue()) {
        const SocketReply close = *m_limiter.deferredClose();
        return closeBoth(close.code, close.text);
    }
    setReviewAlarm();
    if (m_limiter.isCutOff(worker().clock().wallTime())) {
        m_frame = {};
        beginDeciding(Sender::Client);
    }
}

void Relay::setReviewAlarm()
{
    const Instant now = worker().clock().now();
    std::optional<Instant> due = m_admission.closesAt();
    if (const std::optional<WallTime> expiry = m_limiter.expiry())
        due = std::min(due.value_or(Instant::max()), now + (*expiry - worker().clock().wallTime()));
    m_reviewAt = due;
    if (due)
        m_reviewAlarm.set(*due);
    else
        m_reviewAlarm.cancel();
}

bool Relay::listenTo(Sender sender)
{
    const bool isClient = sender == Sender::Client;
    SocketLeg &from = isClient ? m_client : m_upstream;
    SocketLeg &to = isClient ? m_upstream : m_client;
    m_repliesAreBackedUp = m_repliesAreBackedUp && m_client.isCongested();
    if (to.state() == LegState::Open && to.isCongested())
        return false;
    if (isClient && m_repliesAreBackedUp && !m_isEnding && !m_client.peerHasEnded())
        return false;

    const SocketLeg::Heard heard = from.next(m_frame);
    if (heard == SocketLeg::Heard::Nothing)
        return false;
    if (heard == SocketLeg::Heard::End)
        onLegEnded(sender);
    else if (m_frame.opcode == Opcode::Ping || m_frame.opcode == Opcode::Pong)
        onControlFrame(sender);
    else
        onMessage(sender);
    return true;
}

/// A protocol's own heartbeats count as these.
void Relay::onControlFrame(Sender sender)
{
    const bool isPing = m_frame.opcode == Opcode::Ping;
    if (sender == Sender::Server) {
        m_owedPongs = std::min<int>(m_owedPongs + (m_frame.opcode == Opcode::Pong ? 0 : 1), INT_MAX - 1);
        return m_client.send(m_frame.opcode, m_frame.payload);
    }
    const Instant now = worker().clock().now();
    if (!isPing && m_owedPongs > 0) {
        --m_owedPongs;
    } else if (m_controlFrames.waitFor(controlFrameQuota, 1, now) == 0s) {
        m_controlFrames.charge(controlFrameQuota, 1, now);
    } else if (!m_limiter.context().isExempt && !m_isEnding) {
        const SentReply sent{PolicyViolation, "Too many pings and pongs", true};
        worker().recordFault(Event::Kind::TurnedAway, m_limiter.context(), sent,
                             concat("the client sent more pings and pongs than ", controlFrameQuota.burst,
                                    " at once and ", controlFrameQuota.limit, " a second"));
        return closeBoth(sent.code, sent.text);
    }
    if (isPing && m_upstream.state() == LegState::Unopened)
        tellClient(Opcode::Pong, m_frame.payload);
    else
        m_upstream.send(m_frame.opcode, m_frame.payload);
}

void Relay::onMessage(Sender sender)
{
    if (m_isEnding) {
        if (sender == Sender::Server)
            m_client.send(m_frame.opcode, m_frame.payload);
        return;
    }
    if (m_polling && sender == Sender::Client && m_frame.payload != engine_io::probePacket) {
        m_work = Work::AwaitingPolling;
        return;
    }
    if (m_frame.opcode == Opcode::Text && m_limiter.framing().isKeepAlive(m_frame.payload))
        return onControlFrame(sender);
    if (!join(sender))
        return;
    if (m_limiter.awaitsToken() && !m_limiter.presentsToken(m_frame.payload)) {
        m_parkedBytes += sizeof m_frame + m_frame.payload.size();
        if (m_parkedBytes <= maxParkedBytes)
            return m_parked.push_back(std::exchange(m_frame, {}));
    }
    beginDeciding(sender);
}

bool Relay::join(Sender sender)
{
    using Step = MessageJoiner::Step;
    const Step step =
        m_joiners.at(static_cast<std::size_t>(sender))
            .add(m_frame, m_attachments, m_limiter.framing(), worker().config().limits.messageBytes);
    if (step == Step::TooLarge || step == Step::OutOfOrder) {
        const auto [code, reason] = faultOf(step);
        worker().recordFault(
            Event::Kind::Closed, m_limiter.context(), {code, reason},
            concat(sender == Sender::Client ? "the client" : "the upstream", " broke the protocol"));
        closeBoth(code, reason);
    }
    return step == Step::Whole;
}

void Relay::beginDeciding(Sender sender)
{
    m_tokenDeadline.cancel();
    m_sender = sender;
    m_work = Work::Deciding;
    m_admission.take(sender, m_frame.payload, payloadBytesOf(m_attachments));
}

bool Relay::deliver()
{
    const SocketReply &reply = m_limiter.reply();
    const Action action = m_limiter.action();
    for (const std::string &denial : m_limiter.takeDueDenials())
        tellClient(Opcode::Binary, denial);
    if (m_limiter.bringsToken() || m_limiter.deferredClose())
        setReviewAlarm();
    if (action == Action::Forward && m_upstream.state() == LegState::Unopened) {
        m_work = Work::AwaitingUpstream;
        m_lateHandshake->start();
        const std::optional<UpstreamFailure> failure = m_lateHandshake->failure();
        if (!failure)
            return false;
        const int code = statusCloseBase + failure->status;
        worker().recordFault(Event::Kind::UpstreamFault, m_limiter.context(), {code, failure->message, true},
                             failure->cause);
        closeBoth(code, failure->message);
        return true;
    }

    m_work = Work::None;
    if (m_frame.payload.size() >= Stream::congestionBytes)
        countBuffers(0); // The stream counts it from here on.
    if (action == Action::Forward) {
        SocketLeg &to = m_sender == Sender::Client ? m_upstream : m_client;
        if (m_sender == Sender::Server)
            m_limiter.addDueWarning(m_frame.payload);
        to.send(m_frame.opcode, m_frame.payload);
        for (const Frame &attachment : m_attachments)
            to.send(attachment.opcode, attachment.payload);
    } else if (action == Action::Reply) {
        tellClient(reply.binary.empty() ? Opcode::Text : Opcode::Binary,
                   reply.binary.empty() ? reply.text : reply.binary);
    } else if (action == Action::Close) {
        // What was admitted before this is still answered: the upstream closes first, and then the client.
        m_farewell = reply;
        m_lastWord = m_limiter.farewell();
        stopDeciding();
        m_upstream.close(reply.code == Abnormal ? GoingAway : reply.code, reply.text);
    }
    // The next frame takes the place of this one.
    m_limiter.dropMessage();
    return true;
}

void Relay::tellClient(Opcode opcode, std::string_view payload)
{
    m_client.send(opcode, payload);
    m_repliesAreBackedUp = m_client.isCongested();
}

void Relay::onLegEnded(Sender sender)
{
    using Ending = SocketLeg::Ending;
    const bool isClient = sender == Sender::Client;
    const Ending ending = (isClient ? m_client : m_upstream).ending();
    if (ending == Ending::Evicted)
        return giveWay();
    if (!m_isEnding) {
        constexpr std::array causes{" closed the socket", " vanished without a close frame",
                                    " answered no ping", " broke the protocol"};
        // Only the side that broke the protocol is told how.
        const bool isUpstreamsFault = !isClient && ending == Ending::PeerFaulty;
        worker().recordFault(
            Event::Kind::Closed, m_limiter.context(),
            isUpstreamsFault ? SentReply{BadGateway} : SentReply{m_frame.closeCode, m_frame.payload},
            concat(isClient ? "the client" : "the upstream", causes.at(static_cast<std::size_t>(ending))));
    }
    if (ending == Ending::PeerFaulty)
        closeBoth(isClient ? GoingAway : BadGateway, {});
    else
        closeBoth(m_frame.closeCode, m_frame.payload);
}

void Relay::stopDeciding()
{
    m_isEnding = true;
    m_work = Work::None;
    m_parked.clear();
    m_polled.clear();
    m_polling.reset();
    m_joiners = {};
    m_tokenDeadline.cancel();
    m_reviewAlarm.cancel();
    m_admission.end();
    if (m_lateHandshake)
        m_lateHandshake->abandon();
}

void Relay::closeBoth(int code, std::string_view reason)
{
    stopDeciding();
    m_client.close(code, reason);
    m_upstream.close(code, reason);
}

void Relay::giveWay()
{
    if (!m_isEnding)
        worker().recordEviction(m_limiter.context(), {TryAgainLater, evictionMessage, true});
    stopDeciding();
    m_client.closeUnread(TryAgainLater, evictionMessage);
    m_upstream.closeUnread(TryAgainLater, evictionMessage);
}

void Relay::reportSocket(const ClientId &client, ClientReport &report) const
{
    const RequestContext &context = m_limiter.context();
    if (m_isEnding || client.name != (client.kind == ClientKind::Tenant ? context.tenant : context.address))
        return;
    if (++report.socketCount <= ClientReport::maxRows)
        report.sockets.push_back({m_openedAt, shownPath(context), context.address, context.tenant});
}

void Relay::drain()
{
    if (!m_isEnding)
        closeBoth(GoingAway, "The gateway is stopping");
}

void Relay::release()
{
    stopDeciding();
    m_client.release();
    m_upstream.release();
    worker().stats().recordSockets(-1);
}

} // namespace headgate
