#include "core/manage/admin/admin_connection.h"

#include "core/base/ip_address.h"
#include "core/proxy/http/message_writer.h"
#include "core/proxy/net/closer.h"
#include "core/proxy/net/event_loop.h"

namespace headgate {
namespace {

constexpr std::size_t readSize = 64 << 10;

AdminReply tooLarge()
{
    return AdminReply::failure(413, {concat("the body is over ", AdminConnection::largestBody, " bytes")});
}

std::string headOf(int status, std::string_view contentType, bool isLast)
{
    std::string head;
    appendStatusLine(head, status);
    appendField(head, "Content-Type", contentType);
    appendField(head, "Cache-Control", "no-store");
    appendField(head, "X-Content-Type-Options", "nosniff");
    if (isLast)
        appendField(head, "Connection", "close");
    return head;
}

} // namespace

AdminConnection::AdminConnection(StreamPtr stream, bool usesTls, Handlers handlers, QObject *parent)
    : QObject(parent), m_clock(stream->loop().clock()), m_handlers(std::move(handlers)),
      m_stream(std::move(stream)), m_peer(m_stream->peer().text()), m_usesTls(usesTls),
      m_deadline(m_clock.now() + timeout)
{
    m_reader.reset(MessageReader::Kind::Request);
    m_stream->setListener(*this);
}

void AdminConnection::onData(std::string_view bytes)
{
    m_input += bytes;
    advance();
}

void AdminConnection::advance()
{
    // A client that does not read its answers is not read from.
    while (m_state == State::Refused || (m_state == State::Reading && m_stream->unsentBytes() < readSize)) {
        std::string_view rest = m_input;
        const MessageReader::Step step = m_reader.next(rest);
        take(step);
        m_input.erase(0, m_input.size() - rest.size());
        if (step.kind == MessageReader::Step::Kind::NeedMore)
            break;
    }
    if (m_stream)
        m_stream->setPaused(m_input.size() >= readSize);
}

void AdminConnection::take(const MessageReader::Step &step)
{
    using Kind = MessageReader::Step::Kind;
    const MessageHead &head = m_reader.head();
    if (m_state == State::Refused) {
        if (step.kind == Kind::End || step.kind == Kind::Fault)
            close();
    } else if (step.kind == Kind::Fault) {
        send(AdminReply::failure(m_reader.fault().status, {std::string(m_reader.fault().message)}), true);
        close();
    } else if (step.kind == Kind::Head) {
        if (const std::optional<AdminReply> refusal = m_handlers.screen(*this, head))
            refuse(*refusal);
        else if (head.contentLength.value_or(0) > largestBody)
            refuse(tooLarge());
        else if (listHas(findHeader(head.fields, "Expect").value_or(""), "100-continue"))
            m_stream->write("HTTP/1.1 100 Continue\r\n\r\n");
    } else if (step.kind == Kind::Body) {
        if (m_body.size() + step.bytes.size() > largestBody)
            return refuse(tooLarge());
        m_body += step.bytes;
    } else if (step.kind == Kind::End) {
        m_state = State::Answering;
        m_deadline = m_clock.now() + timeout;
        m_handlers.handle(*this, head, std::exchange(m_body, {}));
    }
}

/// The rest of the body is read and thrown away: closing on unread bytes could destroy the answer.
void AdminConnection::refuse(const AdminReply &refusal)
{
    send(refusal, true);
    m_state = State::Refused;
}

void AdminConnection::send(const AdminReply &answer, bool isLast)
{
    const std::string bytes = concat(headOf(answer.status, answer.contentType, isLast), answer.headers,
                                     "Content-Length: ", answer.body.size(), "\r\n\r\n",
                                     m_reader.head().method == "HEAD" ? "" : answer.body);
    m_stream->write(bytes);
}

void AdminConnection::answer(const AdminReply &answer)
{
    if (m_state != State::Answering)
        return;
    const bool isLast = !m_reader.head().keepsAlive || !m_reader.head().isHttp11;
    send(answer, isLast);
    if (isLast)
        return close();
    m_reader.reset(MessageReader::Kind::Request);
    m_state = State::Reading;
    m_deadline = m_clock.now() + timeout;
}

void AdminConnection::startStream()
{
    if (m_state != State::Answering)
        return;
    m_state = State::Streaming;
    sendToStream(headOf(200, "text/event-stream", true) + "X-Accel-Buffering: no\r\n\r\n");
}

void AdminConnection::sendToStream(std::string_view bytes)
{
    if (!isStream())
        return;
    if (m_stream->unsentBytes() > largestBacklog)
        return drop();
    m_stream->write(bytes);
}

void AdminConnection::close()
{
    Closer::close(std::move(m_stream), Closer::Peer::Quiet, timeout);
    drop();
}

void AdminConnection::dropIfLate()
{
    if (!isStream() && m_clock.now() >= m_deadline)
        drop();
}

void AdminConnection::drop()
{
    if (std::exchange(m_state, State::Over) == State::Over)
        return;
    m_stream.reset();
    deleteLater();
}

} // namespace headgate
