#include "core/gateway/exchange.h"

#include "core/engine/cors.h"
#include "core/engine/key_label.h"
#include "core/engine/limit_headers.h"
#include "core/gateway/client_connection.h"
#include "core/gateway/forwarding.h"
#include "core/gateway/request_reading.h"
#include "core/gateway/tunnel.h"
#include "core/gateway/worker.h"
#include "core/http/message_writer.h"

namespace headgate {
namespace {

/// A refused request's body is read to its end to keep the connection, but only up to this size.
constexpr std::size_t mostDiscardedBytes = 1 << 20;

} // namespace

Exchange::Exchange(Worker &worker)
    : Task(worker.loop()), m_worker(worker), m_storeCall(worker.store(),
                                                         [this](Outcome outcome) {
                                                             m_client->schedule();
                                                             onDecided(std::move(outcome));
                                                         }),
      m_call(worker.loop(), worker.config().timeouts, *this)
{
}

void Exchange::begin(ClientConnection &client)
{
    m_client = &client;
    m_input = Input::Head;
    m_output = Output::None;
    m_afterwards = Afterwards::KeepAlive;
    m_discardedBytes = 0;
    m_reader.reset(MessageReader::Kind::Request);
}

void Exchange::release()
{
    m_storeCall.cancel();
    m_call.abandon();
    m_outcome.slots.releaseAll();
    m_decision.reset();
    m_subject.token = {};
    m_snapshot.reset();
}

Exchange::Progress Exchange::progress() const
{
    if (m_output == Output::Complete && m_afterwards != Afterwards::KeepAlive)
        return m_afterwards == Afterwards::Close ? Progress::Closes : Progress::Drops;
    switch (m_input) {
    case Input::Head:
        return m_reader.hasBegun() ? Progress::ReadingHead : Progress::Unbegun;
    case Input::Held:
        return Progress::Waiting;
    case Input::Complete:
        return m_output == Output::Complete ? Progress::Done : Progress::Waiting;
    default:
        return m_call.isCongested() ? Progress::Waiting : Progress::ReadingBody;
    }
}

void Exchange::consume(std::string_view &input)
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
            onRequestEnd();
            break;
        case Kind::Fault:
            return refuseAsBad(m_reader.fault());
        }
    }
}

void Exchange::onHead()
{
    const MessageHead &head = m_reader.head();
    if (const auto fault = readRequest(head, m_client->peer(), m_worker.config().trustedProxies,
                                       m_spareTarget, m_subject.request))
        return refuseAsBad(*fault);
    if (!head.keepsAlive)
        m_afterwards = Afterwards::Close;

    m_input = Input::Held;
    m_snapshot = m_worker.snapshot();
    m_subject.snapshot = m_snapshot.get();
    const PolicyFile &file = m_snapshot->file();
    const RequestValue token = file.usesTokens ? m_subject.request.token(file.tokenSources) : RequestValue();
    m_subject.token = m_worker.verifyToken(token.text);
    m_subject.identify();
    if (token.ambiguous)
        m_subject.ambiguity = "The token";

    m_pool = m_worker.poolFor(m_subject.route);
    if (m_subject.path.climbsAboveRoot && m_pool && !m_pool->settings().url.basePath.empty())
        return refuseAsBad({400, "The path leads above the root"});
    planRequest(m_subject, m_plan);
    m_decidedAt = m_worker.clock().now();
    if (std::optional<Outcome> outcome = m_storeCall.ask(m_plan.charges, m_decidedAt))
        onDecided(*std::move(outcome));
}

void Exchange::onDecided(Outcome outcome)
{
    m_outcome = std::move(outcome);
    m_decidedAtWallTime = m_worker.clock().wallTime();
    const Decision &decision = m_decision.emplace(m_subject, m_plan, m_outcome);
    if (!decision.forwards()) {
        renderAnswer(decision, m_decidedAtWallTime, m_answer);
        m_worker.probe().recordDecision(decision, {m_answer.status, m_answer.body}, m_decidedAt,
                                        m_decidedAtWallTime);
        return answer(m_answer);
    }
    m_worker.probe().recordDecision(decision, {}, m_decidedAt, m_decidedAtWallTime);
    if (forwardsLeft(m_subject.request) == 0)
        answer({m_subject.request.method == "OPTIONS" ? 204 : 405});
    else if (m_pool)
        forward(*m_pool);
    else
        onFailure({502, "No upstream serves this route", "the settings have no upstream named default"});
}

void Exchange::forward(UpstreamPool &pool)
{
    std::string &head = m_worker.scratch();
    appendUpstreamRequest(head, m_reader.head(), m_subject.request, m_client->peer(), pool.settings());
    m_input = Input::Forwarded;
    m_call.start(pool, m_subject.request.method, head);
}

void Exchange::onBody(std::string_view bytes)
{
    if (m_input == Input::Discarded) {
        m_discardedBytes += bytes.size();
        if (m_discardedBytes > mostDiscardedBytes)
            m_afterwards = Afterwards::Close;
    } else if (m_reader.head().isChunked) {
        std::string &chunk = m_worker.scratch();
        appendChunk(chunk, bytes);
        m_call.send(chunk);
    } else {
        m_call.send(bytes);
    }
}

void Exchange::onRequestEnd()
{
    if (std::exchange(m_input, Input::Complete) != Input::Forwarded)
        return;
    if (m_reader.head().isChunked) {
        std::string &end = m_worker.scratch();
        appendLastChunk(end, m_reader);
        m_call.send(end);
    }
    m_call.endRequest();
}

void Exchange::refuseAsBad(const MessageReader::Fault &fault)
{
    if (m_input == Input::Head) {
        m_snapshot = m_worker.snapshot();
        m_subject = {.snapshot = m_snapshot.get(),
                     .request = {.method = m_reader.head().method,
                                 .target = m_reader.head().target,
                                 .headers = m_reader.head().fields}};
        m_subject.address = addressLabel(m_client->peer().address, m_snapshot->file().ipv6Prefix);
    }
    m_afterwards = Afterwards::Close;
    answerWithError(Event::Kind::BadRequest, fault.status, fault.message, fault.message);
}

void Exchange::answerWithError(Event::Kind kind, int status, std::string_view message, std::string_view cause)
{
    m_call.abandon();
    const bool canAnswer = m_output == Output::None;
    m_worker.probe().recordFault(kind, m_subject, canAnswer ? Probe::Said{status, message} : Probe::Said(),
                                 cause, m_worker.clock().wallTime());
    if (!canAnswer) {
        // Closing before the answer's stated end is the only way left to say that it is incomplete.
        m_output = Output::Complete;
        m_afterwards = Afterwards::Close;
        return;
    }
    Answer error = errorAnswer(status, message, m_snapshot->file().cors, m_subject.request.headers);
    if (m_decision)
        appendOwnFields(error.headers, m_decidedAtWallTime);
    answer(error);
}

void Exchange::answer(const Answer &answer)
{
    const MessageHead &head = m_reader.head();
    if (m_input != Input::Complete) {
        // A client that waits for 100 Continue may or may not send its body now (RFC 9110, 10.1.1).
        if (head.hasBody && (head.contentLength > mostDiscardedBytes || findHeader(head.fields, "Expect")))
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
    m_outcome.slots.releaseAll();
}

void Exchange::appendOwnFields(std::string &out, WallTime now)
{
    m_answer.headers.clear();
    appendLimitHeaders(m_answer.headers, *m_decision, now);
    exposeHeaders(m_answer.headers, m_snapshot->file().cors, m_subject.request.headers);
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

void Exchange::onAnswerHead(const MessageHead &head)
{
    const bool clientIsHttp11 = m_reader.head().isHttp11;
    std::string &out = m_worker.scratch();
    appendUpstreamAnswer(out, head, *m_decision, m_client->peer(), m_pool->settings());
    if (head.status < 200) {
        if (clientIsHttp11) // RFC 9110, 15.2
            m_client->stream().write(out += "\r\n");
        return m_call.setPaused(m_client->stream().isCongested());
    }

    m_worker.probe().recordUpstreamAnswer(m_worker.clock().now() - m_decidedAt);
    if (!findHeader(head.fields, "Date"))
        appendField(out, "Date", m_worker.httpDate(m_worker.clock().wallTime()));
    appendOwnFields(out, m_decidedAtWallTime);
    m_output = Output::Plain;
    if (head.contentLength && head.status != 204) {
        append(out, "Content-Length: ", *head.contentLength, "\r\n");
    } else if (head.hasBody && clientIsHttp11) {
        out += "Transfer-Encoding: chunked\r\n";
        m_output = Output::Chunked;
    } else if (head.hasBody) {
        m_afterwards = Afterwards::Close;
    }
    // An error that comes before the whole request is read ends the upload, and so the connection.
    if (m_input != Input::Complete && head.status >= 300)
        m_afterwards = Afterwards::Close;
    endHead(out);
    m_client->stream().write(out);
}

void Exchange::onAnswerBody(std::string_view bytes)
{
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
    if (m_output == Output::Chunked) {
        std::string &end = m_worker.scratch();
        appendLastChunk(end, answer);
        m_client->stream().write(end);
    }
    m_output = Output::Complete;
    if (m_input != Input::Complete)
        m_input = Input::Discarded;
    m_outcome.slots.releaseAll();
    m_client->schedule();
}

void Exchange::onSwitched(const MessageHead &head, StreamPtr stream, std::string_view firstBytes)
{
    if (!m_subject.request.websocket ||
        !listHas(findHeader(head.fields, "Upgrade").value_or(""), "websocket"))
        return onFailure({502, "The upstream's answer is not valid HTTP",
                          "the upstream switched to a protocol that nobody asked for"});
    std::string &out = m_worker.scratch();
    appendUpstreamAnswer(out, head, *m_decision, m_client->peer(), m_pool->settings());
    appendOwnFields(out, m_decidedAtWallTime);
    append(out, "Connection: Upgrade\r\nUpgrade: websocket\r\n\r\n", firstBytes);
    m_client->stream().write(out);

    Worker &worker = m_worker;
    HeldSlots slots = std::move(m_outcome.slots);
    ClientConnection::Detached client = m_client->detach();
    stream->write(client.unread);
    Tunnel::open(worker, std::move(client.stream), std::move(stream), std::move(slots));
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
