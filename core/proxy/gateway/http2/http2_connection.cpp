#include "core/proxy/gateway/http2/http2_connection.h"

#include "core/proxy/gateway/worker.h"

namespace headgate {

namespace {

constexpr Quota resetQuota{Algorithm::TokenBucket, 100, 1s, 1000};
constexpr Quota overheadQuota{Algorithm::TokenBucket, 20, 1s, 500};

} // namespace

void Http2Connection::serve(Worker &worker, StreamPtr transport, const Peer &peer)
{
    auto *connection = new Http2Connection(worker, std::move(transport), peer);
    if (worker.isDraining())
        connection->drain();
}

Http2Connection::Http2Connection(Worker &worker, StreamPtr transport, Peer peer)
    : Session(worker), m_transport(std::move(transport)), m_peer(std::move(peer)),
      m_codec(Http2Codec::Role::Server, *this, worker.config().limits.streams),
      m_deadline(loop().deadlines(), [this] { onTimeout(); }),
      m_lastChance(loop().deadlines(), [this] { onPingAnswered(); })
{
    m_transport->setListener(*this);
    schedule();
}

MultiplexedStream *Http2Connection::onRequestBegun()
{
    worker().updateTrust(m_peer);
    Http2Stream &stream = *worker().http2Streams().take().release();
    m_streams.push_back(stream);
    if (m_wait == Wait::NextRequest) {
        m_wait = Wait::Nothing;
        m_deadline.cancel();
    }
    return &stream.begin(*this);
}

void Http2Connection::recycle(Http2Stream &stream)
{
    m_streams.erase(m_streams.iterator_to(stream));
    worker().http2Streams().recycle(TaskPtr<Http2Stream>(&stream));
}

void Http2Connection::recount(std::size_t bytesBefore, std::size_t bytes)
{
    m_bytesOfStreams += bytes - bytesBefore;
    setHeldBytes(m_bytesOfStreams);
}

void Http2Connection::run()
{
    std::string &out = worker().scratch().bytes();
    const std::size_t room = m_transport->isCongested() ? 0 : Stream::congestionBytes;
    m_codec.write(out, room);
    m_hasMoreToWrite = out.size() >= room;
    m_transport->write(out);
    if (!m_codec.isOver())
        return updateDeadline();
    if (!m_codec.fault().empty())
        recordFault("the HTTP/2 connection was ended: " + m_codec.fault());
    const bool isInOrder = m_codec.fault().empty();
    Closer::close(std::move(m_transport), isInOrder ? Closer::Peer::Quiet : Closer::Peer::MayBeSending,
                  isInOrder ? worker().config().timeouts.clientStall : 2s);
    retire();
}

void Http2Connection::onSent()
{
    const bool wasAwaited = m_wait == Wait::Progress;
    if (wasAwaited)
        m_wait = Wait::Nothing;
    if (wasAwaited || m_hasMoreToWrite)
        schedule();
}

void Http2Connection::onEnd(const StreamEnd &end)
{
    if (end.cause == StreamEnd::Cause::Evicted)
        worker().recordEviction(worker().contextAt(m_peer.address), {});
    retire();
}

/// Pings do not keep a connection without requests open.
void Http2Connection::updateDeadline()
{
    const Timeouts &timeouts = worker().config().timeouts;
    const Wait wait = m_transport->isCongested() ? Wait::Progress
                      : m_streams.empty()        ? Wait::NextRequest
                                                 : Wait::Nothing;
    if (wait == Wait::Nothing)
        m_deadline.cancel();
    else if (wait != m_wait)
        m_deadline.set(wait == Wait::Progress ? timeouts.clientStall : timeouts.clientIdle);
    m_wait = wait;
}

void Http2Connection::onTimeout()
{
    if (m_wait == Wait::Progress)
        retire();
    else
        m_codec.end(Http2Error::None);
}

void Http2Connection::onHeadOverdue()
{
    m_codec.end(Http2Error::Protocol, "a request's headers did not arrive in time");
}

void Http2Connection::onOverhead(Http2Codec::Overhead kind)
{
    const bool isReset = kind == Http2Codec::Overhead::Reset;
    // A proxy passes on the cancellations of all its clients.
    if (isReset && m_peer.isTrustedProxy)
        return;
    const Quota &quota = isReset ? resetQuota : overheadQuota;
    TokenBucket &bucket = isReset ? m_resets : m_controlFrames;
    if (const Instant now = worker().clock().now(); bucket.waitFor(quota, 1, now) == 0s)
        bucket.charge(quota, 1, now);
    else
        m_codec.end(Http2Error::EnhanceYourCalm,
                    concat(isReset ? "more streams were reset" : "more pings, settings and empty frames came",
                           " than ", quota.burst, " at once and ", quota.limit, " a second"));
}

void Http2Connection::onBadStream(Http2Error error)
{
    recordFault(error == Http2Error::RefusedStream ? "an HTTP/2 stream was refused: limits.streams is reached"
                : error == Http2Error::EnhanceYourCalm
                    ? "an HTTP/2 stream was reset: its headers or trailers are too large"
                    : concat("an HTTP/2 stream was reset: ", nameOf(error)));
}

void Http2Connection::recordFault(std::string_view cause)
{
    RequestContext context = worker().contextAt(m_peer.address);
    context.request.isHttp2 = true;
    worker().recordFault(Event::Kind::BadRequest, context, {}, cause);
}

/// RFC 9113, 6.8: the last stream is named a round trip after the notice, so that no request is lost.
void Http2Connection::drain()
{
    if (std::exchange(m_isDraining, true))
        return;
    m_codec.announceEnd();
    m_lastChance.set(firstRequestGrace);
}

void Http2Connection::onPingAnswered()
{
    if (!m_isDraining)
        return;
    m_lastChance.cancel();
    m_codec.endAfterStreams();
}

void Http2Connection::giveWay()
{
    for (Http2Stream &stream : m_streams)
        stream.giveWay();
}

void Http2Connection::release()
{
    m_deadline.cancel();
    m_lastChance.cancel();
    m_transport.reset();
    while (!m_streams.empty())
        recycle(m_streams.front());
}

} // namespace headgate
