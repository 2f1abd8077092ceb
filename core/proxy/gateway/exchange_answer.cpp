// The half of an exchange that answers: in the gateway's own words, or in the upstream's.
#include "core/limits/engine/cors.h"
#include "core/limits/engine/limit_headers.h"
#include "core/proxy/gateway/exchange.h"
#include "core/proxy/gateway/forwarding.h"
#include "core/proxy/gateway/http1/client_connection.h"
#include "core/proxy/gateway/http1/request_reading.h"
#include "core/proxy/gateway/worker.h"
#include "core/proxy/http/message_writer.h"

namespace headgate {

void Exchange::answerWithError(Event::Kind kind, int status, std::string_view message, std::string_view cause)
{
    m_call.abandon();
    m_warning.reset();
    const bool canAnswer = m_output == Output::None || m_output == Output::Withheld;
    m_worker.stats().recordFault(
        kind, m_context, canAnswer ? WorkerStats::SentReply{status, message} : WorkerStats::SentReply(),
        cause, m_worker.clock().wallTime());
    if (!canAnswer) {
        // Only the connection can still say that the answer is incomplete: by closing before the stated end
        // or, where none was stated, by a reset.
        const bool resets = m_output != Output::Complete && m_client->stream().resetsOnClose();
        m_output = Output::Complete;
        m_afterwards = resets ? Afterwards::Drop : Afterwards::Close;
        return;
    }
    Answer error = errorAnswer(status, message, m_snapshot->file().cors, m_context.request.headers);
    if (status == 503)
        error.headers += "Retry-After: 1\r\n";
    if (m_decision)
        appendOwnFields(error.headers, m_decidedAtWallTime);
    answer(error);
}

void Exchange::answer(const Answer &answer)
{
    if (m_question == Question::AuthRequest)
        send(folded(answer));
    else
        send(answer);
}

void Exchange::answerWithConsent()
{
    Answer consent{200, std::string(noStore)};
    appendOwnFields(consent.headers, m_decidedAtWallTime);
    send(consent);
}

void Exchange::send(const Answer &answer)
{
    const MessageHead &head = m_reader.head();
    if (m_input != Input::Complete) {
        // A client that waits for 100 Continue may or may not send its body now (RFC 9110, 10.1.1).
        if (head.hasBody && (head.contentLength > maxDiscardedBytes || findHeader(head.fields, "Expect")))
            m_afterwards = Afterwards::Close;
        m_input = m_input != Input::Head && !head.hasBody ? Input::Complete : Input::Discarded;
    }
    std::string &out = m_worker.scratch();
    appendStatusLine(out, answer.status);
    appendField(out, "Date",
                m_worker.httpDate(m_decision ? m_decidedAtWallTime : m_worker.clock().wallTime()));
    out += answer.headers;
    if (answer.status != 204 && answer.status != 304)
        append(out, "Content-Length: ", answer.body.size(), "\r\n");
    endHead(out);
    if (head.method != "HEAD")
        out += answer.body;
    m_client->stream().write(out);
    m_output = Output::Complete;
    releaseSlots();
}

void Exchange::appendOwnFields(std::string &out, WallTime now)
{
    m_answer.headers.clear();
    appendLimitHeaders(m_answer.headers, *m_decision, now);
    exposeHeaders(m_answer.headers, m_snapshot->file().cors, m_context.request.headers);
    out += m_answer.headers;
}

void Exchange::endHead(std::string &out)
{
    if (m_worker.isDraining())
        m_afterwards = Afterwards::Close;
    if (m_afterwards != Afterwards::KeepAlive)
        out += "Connection: close\r\n";
    else if (!m_reader.head().isHttp11)
        out += "Connection: keep-alive\r\n";
    out += "\r\n";
}

const Warning *Exchange::dueWarning() const
{
    const Warning *warning =
        m_decision->warnedBy ? &*m_plan.policies[*m_decision->warnedBy]->warning : nullptr;
    return warning && !warning->bodyFields.empty() ? warning : nullptr;
}

void Exchange::onAnswerHead(const MessageHead &head)
{
    const bool clientIsHttp11 = m_reader.head().isHttp11;
    std::string &out = m_worker.scratch();
    appendStatusLine(out, head.status, head.reason);
    appendUpstreamFields(out, head, *m_decision, m_client->peer(), m_pool->settings());
    if (head.status < 200) {
        if (clientIsHttp11) // RFC 9110, 15.2
            m_client->stream().write(out += "\r\n");
        return m_call.setPaused(m_client->stream().isCongested());
    }

    m_worker.stats().recordUpstreamAnswer(m_worker.clock().now() - m_decidedAt);
    if (!findHeader(head.fields, "Date"))
        appendField(out, "Date", m_worker.httpDate(m_worker.clock().wallTime()));
    if (!statesOwnLimits(head))
        appendOwnFields(out, m_decidedAtWallTime);
    // An error that comes before the whole request is read ends the upload, and so the connection.
    if (m_input != Input::Complete && head.status >= 300)
        m_afterwards = Afterwards::Close;
    const bool isStream =
        startsWithIgnoringCase(findHeader(head.fields, "Content-Type").value_or(""), "text/event-stream");
    if (dueWarning() && head.hasBody && !isStream) {
        m_warning.begin(*dueWarning(), m_worker.config().limits.inspectedBodyBytes);
        if (head.contentLength) {
            m_output = Output::Withheld;
            m_withheldHead = out;
            m_withheldLength = *head.contentLength;
            return;
        }
    }
    sendAnswerHead(out, head.status == 204 ? std::nullopt : head.contentLength, head.hasBody);
}

void Exchange::sendAnswerHead(std::string &out, std::optional<std::uint64_t> length, bool hasBody)
{
    m_output = Output::Plain;
    if (length) {
        append(out, "Content-Length: ", *length, "\r\n");
    } else if (hasBody && m_reader.head().isHttp11) {
        out += "Transfer-Encoding: chunked\r\n";
        m_output = Output::Chunked;
    } else if (hasBody) {
        m_afterwards = Afterwards::Close;
        m_client->stream().setResetsOnClose(true);
    }
    endHead(out);
    m_client->stream().write(out);
}

void Exchange::onAnswerBody(std::string_view bytes)
{
    if (!m_warning.isHolding())
        return sendAnswerBody(bytes);
    const std::string passed = m_warning.take(bytes);
    if (!m_warning.isHolding())
        sendAnswerBody(passed);
    m_client->schedule();
}

void Exchange::sendAnswerBody(std::string_view bytes)
{
    if (m_output == Output::Withheld)
        sendAnswerHead(m_withheldHead, m_withheldLength + m_warning.addedBytes(), true);
    if (bytes.empty())
        return;
    Stream &stream = m_client->stream();
    if (m_output == Output::Chunked) {
        std::string &chunk = m_worker.scratch();
        appendChunk(chunk, bytes);
        bytes = chunk;
    }
    stream.write(bytes);
    if (stream.isCongested()) {
        m_call.setPaused(true);
        m_client->schedule();
    }
}

void Exchange::onAnswerEnd(const MessageReader &answer)
{
    if (m_warning.isHolding())
        sendAnswerBody(m_warning.finish());
    if (m_output == Output::Chunked) {
        std::string &end = m_worker.scratch();
        appendLastChunk(end, answer);
        m_client->stream().write(end);
    }
    m_output = Output::Complete;
    if (m_input != Input::Complete)
        m_input = Input::Discarded;
    releaseSlots();
    m_client->schedule();
}

void Exchange::onFailure(const UpstreamFailure &failure)
{
    answerWithError(Event::Kind::UpstreamFault, failure.status, failure.message, failure.cause);
    m_client->schedule();
}

void Exchange::onUncongested()
{
    m_client->schedule();
}

} // namespace headgate
