#include "core/proxy/gateway/http2/http2_stream.h"

#include "core/proxy/gateway/http2/http2_connection.h"
#include "core/proxy/gateway/request_reading.h"
#include "core/proxy/gateway/worker.h"

namespace headgate {

namespace {

constexpr std::size_t maxDiscardedBytes = 1 << 20;

} // namespace

Http2Stream::Http2Stream(Worker &worker)
    : Task(worker.loop()), m_worker(worker), m_deadline(loop().deadlines(), [this] { onTimeout(); }),
      m_exchange(worker, *this)
{
}

MultiplexedStream &Http2Stream::begin(Http2Connection &connection)
{
    m_connection = &connection;
    m_input = Input::Head;
    m_interims = 0;
    m_discardedBytes = 0;
    m_peerHasEnded = m_isGrpc = m_hasBegunAnswer = m_hasEndedAnswer = m_wasCongested = false;
    schedule();
    return m_wire;
}

void Http2Stream::release()
{
    if (!m_connection)
        return;
    m_exchange.release();
    m_wire.close();
    m_deadline.cancel();
    emptyAndTrim(m_unread, 4096);
    std::exchange(m_connection, nullptr)->recount(std::exchange(m_countedBytes, 0), 0);
}

const Peer &Http2Stream::peer() const
{
    return m_connection->peer();
}

void Http2Stream::onHead(const HeaderBlock & /*block*/)
{
    m_input = Input::Arrived;
    schedule();
}

void Http2Stream::onData(std::string_view bytes)
{
    m_exchange.trace().receivedBytes += bytes.size();
    m_unread += bytes;
    schedule();
}

void Http2Stream::onEnd(const HeaderList & /*trailers*/)
{
    m_peerHasEnded = true;
    schedule();
}

void Http2Stream::onClosed(Http2Error /*error*/)
{
    m_connection->recycle(*this);
}

void Http2Stream::run()
{
    if (!m_connection)
        return;
    if (m_input == Input::Arrived)
        beginRequest();
    feedBody();
    // RFC 9113, 8.1 allows this at once, but curl then loses the answer.
    if (m_wire.hasSentEnd() && !m_peerHasEnded && (m_isGrpc || m_discardedBytes > maxDiscardedBytes))
        m_wire.reset(Http2Error::None);
    if (m_wasCongested && !isCongested()) {
        m_wasCongested = false;
        m_exchange.onClientUncongested();
    }
    updateDeadline();
    const std::size_t bytes =
        m_wire.incoming().heldBytes() + footprintOf(m_unread) + m_wire.unsentBytes() + m_exchange.heldBytes();
    m_connection->recount(std::exchange(m_countedBytes, bytes), bytes);
}

void Http2Stream::beginRequest()
{
    m_input = Input::Held;
    Request request;
    std::optional<MessageReader::Fault> fault = m_wire.incoming().fault();
    if (!fault)
        fault = readRequest(requestHead(), peer(), m_worker.config().trustedProxies, m_spareTarget, request);
    if (fault)
        return m_exchange.refuseAsBad(*fault);
    m_isGrpc = request.isGrpc;
    m_exchange.onRequestHead(request);
}

void Http2Stream::feedBody()
{
    if (!m_unread.empty() &&
        (m_input == Input::Discarded || (m_input == Input::Flowing && !m_exchange.isCongested()))) {
        if (m_input == Input::Flowing)
            m_exchange.onRequestData(m_unread);
        else
            m_discardedBytes += m_unread.size();
        m_wire.consume(m_unread.size());
        emptyAndTrim(m_unread, 4096);
    }
    if (m_input == Input::Flowing && m_unread.empty() && m_peerHasEnded) {
        m_input = Input::Complete;
        m_exchange.onRequestEnd(HeaderList(m_wire.incoming().trailers()));
    }
}

/// A gRPC client may have nothing to say for a long time, with its call open.
void Http2Stream::updateDeadline()
{
    const Timeouts &timeouts = m_worker.config().timeouts;
    if (m_input == Input::Head)
        m_deadline.set(timeouts.clientHeader);
    else if (m_wire.unsentBytes() > 0 || m_hasEndedAnswer)
        m_deadline.set(timeouts.clientStall);
    else if (m_input == Input::Flowing && !m_exchange.isCongested())
        m_deadline.set(m_isGrpc ? timeouts.stream : timeouts.clientStall);
    else
        m_deadline.cancel();
}

void Http2Stream::onTimeout()
{
    if (m_input == Input::Head)
        m_connection->onHeadOverdue();
    else if (m_input == Input::Flowing && m_wire.unsentBytes() == 0)
        m_exchange.refuseAsBad({408, "The request did not arrive in time"});
    else
        m_connection->recycle(*this);
}

void Http2Stream::giveWay()
{
    constexpr std::size_t usualBytes = 8 << 10;
    if (m_countedBytes > usualBytes && m_input > Input::Arrived) {
        const bool hadBegunAnswer = m_hasBegunAnswer;
        m_exchange.giveWay();
        if (hadBegunAnswer)
            m_wire.reset(Http2Error::Internal);
    }
    schedule();
}

void Http2Stream::readBody()
{
    if (m_input == Input::Held)
        m_input = Input::Flowing;
}

void Http2Stream::discardRest()
{
    m_hasBegunAnswer = m_hasEndedAnswer = true;
    if (m_input != Input::Complete)
        m_input = Input::Discarded;
    schedule();
}

/// Flow control does not hold heads back, so only so many are passed on.
void Http2Stream::sendInterim(const AnswerHead &head)
{
    constexpr int maxInterims = 16;
    if (m_interims == maxInterims)
        return;
    ++m_interims;
    m_wire.sendAnswerHead(head.status, head.fields, {}, false);
}

void Http2Stream::sendHead(const AnswerHead &head)
{
    m_hasBegunAnswer = true;
    m_exchange.trace().status = head.status;
    m_wire.sendAnswerHead(head.status, head.fields, head.length, head.hasBody);
}

void Http2Stream::sendData(std::string_view bytes)
{
    m_exchange.trace().sentBytes += bytes.size();
    m_wire.sendData(bytes);
    m_wasCongested = m_wasCongested || isCongested();
    schedule();
}

void Http2Stream::sendEnd(const HeaderList &trailers)
{
    m_wire.sendEnd(trailers);
    discardRest();
}

void Http2Stream::sendAnswer(const Answer &answer, WallTime date)
{
    const std::string_view body = requestHead().method == "HEAD" ? std::string_view() : answer.body;
    const bool statesLength = answer.status != 204 && answer.status != 304 && !(m_isGrpc && body.empty());
    m_wire.sendAnswerHead(answer.status, answer.headers,
                          statesLength ? std::optional(answer.body.size()) : std::nullopt, !body.empty(),
                          m_worker.httpDate(date));
    m_wire.sendData(body);
    m_exchange.trace().status = answer.status;
    m_exchange.trace().sentBytes = body.size();
    sendEnd({});
}

void Http2Stream::reset()
{
    m_wire.breakOff();
    discardRest();
}

void Http2Stream::drop()
{
    m_wire.reset(Http2Error::Cancel);
    discardRest();
}

} // namespace headgate
