#include "core/proxy/gateway/relay/socket_leg.h"

#include "core/proxy/gateway/worker.h"

namespace headgate {
namespace {

constexpr std::size_t maxUnreadFrames = 32 << 10;
constexpr std::size_t maxInflatedInTurn = 2 << 20;
constexpr Duration closingTimeout = 1s;
/// The payload of the gateway's own pings, whose pongs are not passed on.
constexpr std::string_view pulse = "headgate";

} // namespace

SocketLeg::SocketLeg(Task &owner, Worker &worker, FrameCodec::Role role)
    : m_owner(owner), m_worker(worker), m_codec(role, worker.config().limits.messageBytes),
      m_deadline(worker.loop().deadlines(), [this] { onTimeout(); }),
      m_breather(worker.loop().deadlines(), [this] { m_owner.schedule(); })
{
}

void SocketLeg::open(Connection connection)
{
    m_stream = std::move(connection.stream);
    m_unread = std::move(connection.unread);
    m_peerHasEnded = connection.peerHasEnded;
    if (connection.isCompressed)
        m_codec.compress(m_worker.config().limits.inflatedMessageBytes);
    m_state = State::Open;
    m_stream->setListener(*this);
    m_stream->setPaused(false);
    m_deadline.set(m_worker.config().timeouts.ping);
    m_owner.schedule();
}

SocketLeg::Heard SocketLeg::next(Frame &frame)
{
    while ((m_state == State::Open || m_state == State::Closing) && !m_breather.is_linked()) {
        std::string_view input = std::string_view(m_unread).substr(m_readOffset);
        const FrameCodec::Step step = m_codec.read(input, frame);
        m_readOffset = m_unread.size() - input.size();
        if (step == FrameCodec::Step::NeedMore && !m_peerHasEnded)
            break;
        if (step == FrameCodec::Step::NeedMore) {
            frame = {Opcode::Close, {}, Abnormal};
            return end(m_ending, Closer::Peer::Ended);
        }
        if (step == FrameCodec::Step::Fault) {
            frame = {Opcode::Close, std::string(m_codec.fault().reason), m_codec.fault().code};
            sendClose(frame.closeCode, frame.payload);
            return end(Ending::PeerFaulty, Closer::Peer::MayBeSending);
        }
        if (frame.opcode == Opcode::Close) {
            sendClose(frame.closeCode, frame.payload);
            return end(Ending::PeerClosed, Closer::Peer::Quiet);
        }
        if (m_codec.compresses() && (m_inflatedBytes += frame.payload.size()) > maxInflatedInTurn) {
            m_inflatedBytes = 0;
            m_breather.set(0s);
        }
        if (frame.opcode != Opcode::Pong || frame.payload != pulse)
            return Heard::Frame;
    }
    return Heard::Nothing;
}

/// An end is news only if the gateway did not ask for it.
SocketLeg::Heard SocketLeg::end(Ending ending, Closer::Peer peer)
{
    const bool wasOpen = m_state == State::Open;
    m_ending = ending;
    finish(peer);
    return wasOpen ? Heard::End : Heard::Nothing;
}

void SocketLeg::finish(Closer::Peer peer)
{
    if (m_stream)
        Closer::close(std::move(m_stream), m_peerHasEnded ? Closer::Peer::Ended : peer,
                      m_worker.config().timeouts.clientStall);
    release();
    m_owner.schedule();
}

void SocketLeg::release()
{
    m_state = State::Over;
    m_stream.reset();
    m_deadline.cancel();
    m_breather.cancel();
    m_codec.abandon();
    std::string().swap(m_unread);
    m_readOffset = 0;
}

void SocketLeg::updatePause()
{
    if (m_readOffset == m_unread.size())
        emptyAndTrim(m_unread);
    else if (m_readOffset >= m_unread.size() - m_readOffset)
        m_unread.erase(0, m_readOffset);
    else
        return;
    m_readOffset = 0;
    if (m_stream && m_isPaused && m_unread.size() < maxUnreadFrames)
        m_stream->setPaused(m_isPaused = false);
}

void SocketLeg::send(Opcode opcode, std::string_view payload)
{
    if (m_state != State::Open || !m_stream)
        return;
    std::string &out = m_worker.scratch().bytes();
    m_codec.write(out, opcode, payload);
    m_stream->write(out);
    m_wasCongested = m_wasCongested || m_stream->isCongested();
}

void SocketLeg::sendClose(int code, std::string_view reason)
{
    if (m_state != State::Open || !m_stream)
        return;
    std::string &out = m_worker.scratch().bytes();
    m_codec.writeClose(out, code, reason);
    m_stream->write(out);
}

void SocketLeg::close(int code, std::string_view reason)
{
    if (m_state == State::Unopened || (m_state == State::Open && code == Abnormal))
        return finish(Closer::Peer::Quiet);
    if (m_state != State::Open)
        return;
    sendClose(code, reason);
    m_state = State::Closing;
    m_deadline.set(closingTimeout);
    m_owner.schedule();
}

void SocketLeg::closeUnread(int code, std::string_view reason)
{
    sendClose(code, reason);
    finish(Closer::Peer::MayBeSending);
}

void SocketLeg::onData(std::string_view bytes)
{
    // One read that the owner takes at once must not cost two changes of what the loop waits for.
    if (m_unread.size() >= maxUnreadFrames)
        m_stream->setPaused(m_isPaused = true);
    m_unread += bytes;
    m_showedLife = true;
    m_owner.schedule();
}

void SocketLeg::onSent()
{
    // With a backlog, bytes leave only as the peer reads, and a ping would wait behind them.
    m_showedLife = m_showedLife || m_wasCongested;
    if (!m_stream->isCongested() && std::exchange(m_wasCongested, false))
        m_owner.schedule();
}

void SocketLeg::onEnd(const StreamEnd &end)
{
    m_peerHasEnded = true;
    if (end.cause == StreamEnd::Cause::Evicted)
        m_ending = Ending::Evicted;
    if (end.cause != StreamEnd::Cause::Closed)
        m_stream.reset();
    m_owner.schedule();
}

void SocketLeg::onResetWhilePaused()
{
    onEnd({StreamEnd::Cause::Broken});
}

void SocketLeg::onTimeout()
{
    if (m_state == State::Closing)
        return finish(Closer::Peer::MayBeSending);
    m_deadline.set(m_worker.config().timeouts.ping);
    // A peer that is not being read cannot be heard, and is not to blame.
    if (std::exchange(m_showedLife, false) || (m_isPaused && !isCongested())) {
        m_wasPinged = false;
    } else if (!std::exchange(m_wasPinged, true)) {
        send(Opcode::Ping, pulse);
    } else {
        m_ending = Ending::PeerSilent;
        onEnd({StreamEnd::Cause::Broken});
    }
}

} // namespace headgate
