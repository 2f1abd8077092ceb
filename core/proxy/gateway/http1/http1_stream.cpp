#include "core/proxy/gateway/http1/http1_stream.h"

#include "core/proxy/gateway/http1/http1_connection.h"
#include "core/proxy/gateway/request_reading.h"
#include "core/proxy/gateway/worker.h"
#include "core/proxy/http/message_writer.h"

namespace headgate {

Http1Stream::Http1Stream(Worker &worker) : Task(worker.loop()), m_worker(worker), m_exchange(worker, *this) {}

void Http1Stream::begin(Http1Connection &connection)
{
    m_connection = &connection;
    m_input = Input::Head;
    m_output = Output::None;
    m_afterwards = Afterwards::KeepAlive;
    m_discardedBytes = 0;
    m_reader.reset(MessageReader::Kind::Request);
}

Http1Stream::Progress Http1Stream::progress() const
{
    if (m_output == Output::Complete && m_afterwards != Afterwards::KeepAlive)
        return m_afterwards == Afterwards::Close  ? Progress::Closes
               : m_afterwards == Afterwards::Drop ? Progress::Drops
                                                  : Progress::Upgrades;
    switch (m_input) {
    case Input::Head:
        return m_reader.hasBegun() ? Progress::ReadingHead : Progress::Unbegun;
    case Input::Held:
        return Progress::Waiting;
    case Input::Complete:
        return m_output == Output::Complete ? Progress::Done : Progress::Waiting;
    default:
        return m_exchange.isCongested() ? Progress::Waiting : Progress::ReadingBody;
    }
}

void Http1Stream::consume(std::string_view &input)
{
    using Kind = MessageReader::Step::Kind;
    while (progress() <= Progress::ReadingBody) {
        const MessageReader::Step step = m_reader.next(input);
        switch (step.kind) {
        case Kind::NeedMore:
            return;
        case Kind::Head:
            onHead();
            break;
        case Kind::Body:
            onBody(step.bytes);
            break;
        case Kind::End:
            onEnd();
            break;
        case Kind::Fault:
            return m_exchange.refuseAsBad(m_reader.fault());
        }
    }
}

void Http1Stream::onHead()
{
    const MessageHead &head = m_reader.head();
    Request request;
    if (const auto fault =
            readRequest(head, peer(), m_worker.config().trustedProxies, m_spareTarget, request))
        return m_exchange.refuseAsBad(*fault);
    if (!head.keepsAlive)
        m_afterwards = Afterwards::Close;
    m_input = Input::Held;
    m_exchange.onRequestHead(request);
}

void Http1Stream::onBody(std::string_view bytes)
{
    m_exchange.trace().receivedBytes += bytes.size();
    if (m_input == Input::Flowing)
        return m_exchange.onRequestData(bytes);
    m_discardedBytes += bytes.size();
    if (m_discardedBytes > maxDiscardedBytes)
        m_afterwards = Afterwards::Close;
}

void Http1Stream::onEnd()
{
    if (std::exchange(m_input, Input::Complete) == Input::Flowing)
        m_exchange.onRequestEnd(m_reader.head().isChunked ? passableTrailers(m_reader) : HeaderList());
}

const Peer &Http1Stream::peer() const
{
    return m_connection->peer();
}

Stream &Http1Stream::transport() const
{
    return m_connection->transport();
}

void Http1Stream::wake()
{
    m_connection->schedule();
}

void Http1Stream::readBody()
{
    if (m_input == Input::Held)
        m_input = Input::Flowing;
}

void Http1Stream::sendInterim(const AnswerHead &head)
{
    if (!m_reader.head().isHttp11) // RFC 9110, 15.2
        return;
    std::string &out = m_worker.scratch().bytes();
    appendStatusLine(out, head.status, head.reason);
    append(out, head.fields.lines(), "\r\n");
    transport().write(out);
}

void Http1Stream::sendHead(const AnswerHead &head)
{
    std::string &out = m_worker.scratch().bytes();
    appendStatusLine(out, head.status, head.reason);
    out += head.fields.lines();
    m_output = Output::Plain;
    m_exchange.trace().status = head.status;
    if (head.length) {
        append(out, "Content-Length: ", *head.length, "\r\n");
    } else if (head.hasBody && m_reader.head().isHttp11) {
        out += "Transfer-Encoding: chunked\r\n";
        m_output = Output::Chunked;
    } else if (head.hasBody) {
        m_afterwards = Afterwards::Close;
        transport().setResetsOnClose(true);
    } else if (head.status != 204 && head.status != 304 &&
               m_reader.head().method != "HEAD") { // HTTP/2 can end an answer with its head.
        out += "Content-Length: 0\r\n";
    }
    endHead(out);
    transport().write(out);
}

void Http1Stream::endHead(std::string &out)
{
    if (m_worker.isDraining())
        m_afterwards = Afterwards::Close;
    if (m_afterwards != Afterwards::KeepAlive)
        out += "Connection: close\r\n";
    else if (!m_reader.head().isHttp11)
        out += "Connection: keep-alive\r\n";
    out += "\r\n";
}

void Http1Stream::sendData(std::string_view bytes)
{
    if (bytes.empty())
        return;
    m_exchange.trace().sentBytes += bytes.size();
    if (m_output == Output::Chunked) {
        std::string &chunk = m_worker.scratch().bytes();
        appendChunk(chunk, bytes);
        bytes = chunk;
    }
    transport().write(bytes);
}

void Http1Stream::sendEnd(const HeaderList &trailers)
{
    if (std::exchange(m_output, Output::Complete) == Output::Chunked) {
        std::string &end = m_worker.scratch().bytes();
        appendLastChunk(end, trailers);
        transport().write(end);
    }
    if (m_input != Input::Complete)
        m_input = Input::Discarded;
}

void Http1Stream::sendAnswer(const Answer &answer, WallTime date)
{
    const MessageHead &head = m_reader.head();
    if (m_input != Input::Complete) {
        // A client that waits for 100 Continue may or may not send its body now (RFC 9110, 10.1.1).
        if (head.hasBody && (head.contentLength > maxDiscardedBytes || findHeader(head.fields, "Expect")))
            m_afterwards = Afterwards::Close;
        m_input = m_input != Input::Head && !head.hasBody ? Input::Complete : Input::Discarded;
    }
    std::string &out = m_worker.scratch().bytes();
    appendAnswerHead(out, answer, m_worker.httpDate(date));
    endHead(out);
    const std::string_view body = head.method == "HEAD" ? std::string_view() : answer.body;
    out += body;
    m_exchange.trace().status = answer.status;
    m_exchange.trace().sentBytes = body.size();
    transport().write(out);
    m_output = Output::Complete;
}

void Http1Stream::sendUpgrade(const HeaderList &fields)
{
    sendInterim({.status = 101, .fields = fields});
    m_exchange.trace().status = 101;
    m_output = Output::Complete;
    m_afterwards = Afterwards::Upgrade;
}

/// Only the connection can say that an answer is incomplete: by closing before the stated end or, where none
/// was stated, by a reset.
void Http1Stream::reset()
{
    const bool resets = m_output != Output::Complete && transport().resetsOnClose();
    m_output = Output::Complete;
    m_afterwards = resets ? Afterwards::Drop : Afterwards::Close;
}

void Http1Stream::drop()
{
    m_output = Output::Complete;
    m_afterwards = transport().unsentBytes() == 0 ? Afterwards::Drop : Afterwards::Close;
}

void appendAnswerHead(std::string &out, const Answer &answer, std::string_view date)
{
    appendStatusLine(out, answer.status);
    append(out, "Date: ", date, "\r\n", answer.headers.lines());
    if (answer.status != 204 && answer.status != 304)
        append(out, "Content-Length: ", answer.body.size(), "\r\n");
}

} // namespace headgate
