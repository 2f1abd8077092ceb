#include "core/proxy/gateway/http1/http1_connection.h"

#include "core/proxy/gateway/http1/http1_stream.h"
#include "core/proxy/gateway/http2/http2_connection.h"
#include "core/proxy/gateway/worker.h"

namespace headgate {
namespace {

constexpr std::size_t maxUnread = 32 << 10;
/// That a client has left shows only behind all that it sent, so a request that waits its turn is read on.
constexpr std::size_t maxUnreadWhileDelayed = 8 << 20;
/// A client that has closed its half may be waiting for the answer, as `nc` does, or may be gone.
constexpr Duration halfClosedTimeout = 2s;

/// Nothing may follow a request that asks for the close (RFC 9112, 9.6). Yet some clients put a line end
/// behind a body, TLS has a goodbye of its own, and the reset that either would cause drops what the kernel
/// has not sent yet.
Closer::Peer peerAfter(Http1Stream &stream, const Peer &peer)
{
    constexpr std::size_t firstFlight = 8 << 10;
    const MessageHead &head = stream.requestHead();
    return !head.keepsAlive && !head.hasBody && !peer.usesTls &&
                   stream.exchange().trace().sentBytes <= firstFlight
               ? Closer::Peer::Finished
               : Closer::Peer::Quiet;
}

} // namespace

void Http1Connection::serve(Worker &worker, StreamPtr transport, const IpAddress &address,
                            const ListenerConfig &listener)
{
    (new Http1Connection(worker, std::move(transport), address, listener))->updateDeadline();
}

void Http1Connection::turnAway(Worker &worker, StreamPtr transport, const Answer &answer)
{
    std::string &out = worker.scratch().bytes();
    appendAnswerHead(out, answer, worker.httpDate(worker.clock().wallTime()));
    append(out, "Connection: close\r\n\r\n", answer.body);
    transport->write(out);
    Closer::close(std::move(transport), Closer::Peer::MayBeSending, 2s);
}

Http1Connection::Http1Connection(Worker &worker, StreamPtr transport, const IpAddress &address,
                                 const ListenerConfig &listener)
    : Session(worker), m_transport(std::move(transport)),
      m_deadline(loop().deadlines(), [this] { onTimeout(); }), m_mayBeHttp2(listener.takesHttp2)
{
    m_peer = {.address = address,
              .addressText = address.text(),
              .connectionName = worker.newConnectionName(),
              .usesTls = listener.tls != nullptr,
              .mayCompress = listener.compressesMessages,
              .asksForDecisions = listener.decides};
    m_transport->setListener(*this);
}

bool Http1Connection::leavesToHttp2(std::string_view bytes)
{
    constexpr std::string_view preface = "PRI * HTTP/2.0";
    const std::string_view agreed = m_transport->agreedProtocol();
    const std::string start = concat(m_unread, bytes.substr(0, preface.size()));
    if (agreed.empty() && start.size() < preface.size() && preface.starts_with(start)) {
        m_unread = start;
        return true;
    }
    m_mayBeHttp2 = false;
    if (agreed.empty() ? !start.starts_with(preface) : agreed != "h2")
        return false;
    Stream &transport = *m_transport;
    Http2Connection::serve(worker(), std::move(m_transport), m_peer);
    retire();
    transport.passOn(m_unread);
    transport.passOn(bytes);
    return true;
}

void Http1Connection::onData(std::string_view bytes)
{
    if (m_mayBeHttp2 && leavesToHttp2(bytes))
        return;
    if (!m_unread.empty()) {
        m_unread += bytes;
        return run();
    }
    process(bytes);
    m_unread = bytes;
    updateState();
}

void Http1Connection::run()
{
    std::string_view input = std::string_view(m_unread).substr(m_readOffset);
    process(input);
    m_readOffset = m_unread.size() - input.size();
    if (m_readOffset > 0 && m_readOffset >= input.size()) {
        std::string(input).swap(m_unread);
        m_readOffset = 0;
    }
    updateState();
}

void Http1Connection::process(std::string_view &input)
{
    while (!isRetired()) {
        if (!m_stream) {
            if (input.empty() || m_transport->isCongested())
                return;
            worker().updateTrust(m_peer);
            m_awaitsFirstRequest = false;
            m_stream = worker().http1Streams().take();
            m_stream->begin(*this);
            m_wait = Wait::Nothing;
        }
        m_stream->consume(input);
        switch (m_stream->progress()) {
        case Http1Stream::Progress::Unbegun:
        case Http1Stream::Progress::Done:
            worker().http1Streams().recycle(std::move(m_stream));
            break;
        case Http1Stream::Progress::Closes:
            return close(m_stream->hasWholeRequest() && input.empty() ? peerAfter(*m_stream, m_peer)
                                                                      : Closer::Peer::MayBeSending);
        case Http1Stream::Progress::Upgrades:
            m_stream->exchange().upgrade({std::move(m_transport), std::string(input), m_peerHasEnded});
            return retire();
        case Http1Stream::Progress::Drops:
            return retire();
        default:
            return;
        }
    }
}

void Http1Connection::updateState()
{
    if (isRetired())
        return;
    if (!m_stream && (m_unread.empty() || m_mayBeHttp2) &&
        (m_peerHasEnded || (worker().isDraining() && !m_awaitsFirstRequest)))
        return close(Closer::Peer::Ended);
    // Slots must be free as soon as a client leaves, so one that holds any gets no benefit of the doubt.
    // Nor does one that waits its turn, or the upstream would work for nobody.
    if (m_stream && m_peerHasEnded && m_stream->progress() != Http1Stream::Progress::Upgrades &&
        (m_stream->needsInput() || m_stream->exchange().holdsSlots() || m_stream->exchange().isDelayed() ||
         !m_transport->closesByHalves()))
        return close(Closer::Peer::Ended);
    const bool isDelayed = m_stream && m_stream->exchange().isDelayed();
    m_transport->setPaused(m_unread.size() - m_readOffset >= (isDelayed ? maxUnreadWhileDelayed : maxUnread));
    updateDeadline();
    countBuffers();
}

void Http1Connection::countBuffers()
{
    setHeldBytes(footprintOf(m_unread) + (m_stream ? m_stream->heldBytes() : 0));
}

void Http1Connection::giveWay()
{
    std::string().swap(m_unread);
    m_readOffset = 0;
    if (!m_stream) {
        worker().recordEviction(worker().contextAt(m_peer.address), {});
        return retire();
    }
    m_stream->exchange().giveWay();
    run();
}

void Http1Connection::onSent()
{
    if (m_transport->isCongested())
        return updateDeadline();
    if (m_stream)
        m_stream->exchange().onClientUncongested();
    if (!m_stream && !m_unread.empty())
        schedule();
    else if (m_stream || m_wait != Wait::NextRequest)
        updateDeadline();
}

void Http1Connection::onEnd(const StreamEnd &end)
{
    if (end.cause == StreamEnd::Cause::Evicted)
        worker().recordEviction(worker().contextAt(m_peer.address), {});
    if (end.cause != StreamEnd::Cause::Closed)
        return retire();
    m_peerHasEnded = true;
    updateState();
}

void Http1Connection::updateDeadline()
{
    const Timeouts &timeouts = worker().config().timeouts;
    Wait wait = Wait::Nothing;
    if (m_transport->isCongested() ||
        (m_stream && m_stream->progress() == Http1Stream::Progress::ReadingBody))
        wait = Wait::Progress;
    else if (!m_stream)
        wait = worker().isDraining() ? Wait::LastChance : Wait::NextRequest;
    else if (m_stream->progress() == Http1Stream::Progress::ReadingHead)
        wait = Wait::RestOfHead;
    else if (m_peerHasEnded)
        wait = Wait::Departure;

    // A head has one deadline for all of it, so that a byte now and then cannot hold a connection.
    const bool isSameWait = std::exchange(m_wait, wait) == wait;
    if (wait == Wait::Nothing)
        m_deadline.cancel();
    else if (wait == Wait::Progress || wait == Wait::Departure)
        m_deadline.set(wait == Wait::Progress ? timeouts.clientStall : halfClosedTimeout);
    else if (!isSameWait)
        m_deadline.set(wait == Wait::NextRequest  ? timeouts.clientIdle
                       : wait == Wait::LastChance ? firstRequestGrace
                                                  : timeouts.clientHeader);
}

void Http1Connection::onTimeout()
{
    if (!m_stream || !m_stream->needsInput() || m_transport->isCongested())
        return retire();
    m_stream->exchange().refuseAsBad({408, "The request did not arrive in time"});
    run();
}

void Http1Connection::drain()
{
    updateState();
}

void Http1Connection::close(Closer::Peer peer)
{
    // An answer that only the connection's end delimits must not look complete.
    if (m_transport->resetsOnClose() && m_stream && m_stream->progress() != Http1Stream::Progress::Closes)
        return retire();
    Closer::close(std::move(m_transport), m_peerHasEnded ? Closer::Peer::Ended : peer,
                  worker().config().timeouts.clientStall);
    retire();
}

void Http1Connection::release()
{
    m_deadline.cancel();
    m_transport.reset();
    if (m_stream)
        worker().http1Streams().recycle(std::move(m_stream));
}

} // namespace headgate
