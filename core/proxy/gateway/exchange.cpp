#include "core/proxy/gateway/exchange.h"

#include "core/proxy/gateway/forwarding.h"
#include "core/proxy/gateway/http1/client_connection.h"
#include "core/proxy/gateway/http1/request_reading.h"
#include "core/proxy/gateway/worker.h"
#include "core/proxy/http/message_writer.h"

namespace headgate {

Exchange::Exchange(Worker &worker)
    : Task(worker.loop()), m_worker(worker),
      m_tokenWaiter([this](Token token, std::string_view fault) { onLateToken(std::move(token), fault); }),
      m_storeCall(worker.store(), [this](Outcome outcome) { onLateOutcome(std::move(outcome)); }),
      m_delay(worker.loop().deadlines(), [this] { onDelayOver(); }),
      m_call(worker.loop(), worker.config().timeouts, *this)
{
}

void Exchange::begin(ClientConnection &client)
{
    m_client = &client;
    m_input = Input::Head;
    m_output = Output::None;
    m_afterwards = Afterwards::KeepAlive;
    m_question = Question::None;
    m_discardedBytes = 0;
    m_gatheredBody = false;
    m_reader.reset(MessageReader::Kind::Request);
}

void Exchange::release()
{
    m_tokenWaiter.cancel();
    m_storeCall.cancel();
    m_delay.cancel();
    m_call.abandon();
    releaseSlots();
    m_decision.reset();
    if (m_opening) { // The client left before its socket was handed over.
        m_outcome.slots = std::move(m_opening->slots);
        m_ticket = m_opening->ticket;
        m_opening.reset();
        releaseSlots();
    }
    emptyAndTrim(m_body);
    m_warning.reset();
    m_context.body.assign({});
    m_context.token = {};
    m_snapshot.reset();
}

std::size_t Exchange::heldBytes() const
{
    return m_reader.headBytes().size() + footprintOf(m_body) + m_context.body.ownBytes() +
           m_warning.heldBytes() + m_call.heldBytes();
}

Exchange::Progress Exchange::progress() const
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
    const Peer &peer = m_client->peer();
    auto fault = readRequest(head, peer, m_worker.config().trustedProxies, m_spareTarget, m_context.request);
    if (!fault && peer.asksForDecisions)
        fault = readQuestion(peer, m_context.request, m_question);
    if (fault)
        return refuseAsBad(*fault);
    if (!head.keepsAlive)
        m_afterwards = Afterwards::Close;

    m_input = Input::Held;
    if (m_question == Question::Unfold)
        return send(unfolded(head.fields));
    m_snapshot = m_worker.snapshot();
    m_context.snapshot = m_snapshot.get();
    const PolicyFile &file = m_snapshot->file();
    const RequestValue token = file.usesTokens ? m_context.request.token(file.tokenSources) : RequestValue();
    m_tokenIsAmbiguous = token.ambiguous;
    if (std::optional<Token> resolved = m_worker.resolveToken(token.text, m_tokenWaiter)) {
        m_context.token = *std::move(resolved);
        onToken();
    }
}

void Exchange::onLateToken(Token token, std::string_view fault)
{
    m_context.token = std::move(token);
    m_client->schedule();
    onToken();
    m_worker.recordLookupFault(m_context, fault);
}

void Exchange::onToken()
{
    const MessageHead &head = m_reader.head();
    m_context.identify();
    if (m_tokenIsAmbiguous)
        m_context.ambiguity = "The token";

    m_pool = m_question == Question::None ? m_worker.poolFor(m_context.route) : nullptr;
    if (m_context.path.climbsAboveRoot && m_pool && !m_pool->settings().url.basePath.empty())
        return refuseAsBad({400, "The path leads above the root"});
    m_context.body.assign({}, head.contentLength.value_or(0));
    const Route::BodyUse use = m_context.route ? m_context.route->bodyUse : Route::BodyUse::None;
    if (use == Route::BodyUse::Content && !head.hasBody)
        m_context.body.assignBody({}, m_context.request, 0);
    const bool isCharged = !m_context.isExempt && !m_context.isBlocked && !m_context.isPreflight;
    if (head.hasBody && isCharged &&
        (use == Route::BodyUse::Content || (use == Route::BodyUse::Size && head.isChunked)))
        gatherBody();
    else
        decide();
}

void Exchange::gatherBody()
{
    const MessageHead &head = m_reader.head();
    m_input = Input::Gathered;
    m_gatheredBody = true;
    if (head.contentLength > m_worker.config().limits.inspectedBodyBytes)
        return refuseAsTooLarge();
    if (head.isHttp11 && listHas(findHeader(head.fields, "Expect").value_or(""), "100-continue"))
        m_client->stream().write("HTTP/1.1 100 Continue\r\n\r\n");
}

void Exchange::refuseAsTooLarge()
{
    refuseAsBad({413, "The body is too large for the gateway to work out its cost"});
}

void Exchange::decide()
{
    planRequest(m_context, m_plan);
    std::optional<Outcome> outcome = [this] {
        Recorder::Turn turn(m_worker.recorder());
        m_decidedAt = m_worker.clock().now();
        std::optional<Outcome> answered = m_storeCall.ask(m_plan.charges, m_decidedAt);
        if (answered)
            record(turn, *answered);
        return answered;
    }();
    if (outcome)
        onDecided(*std::move(outcome));
}

void Exchange::onLateOutcome(Outcome outcome)
{
    if (Recorder::Turn turn(m_worker.recorder()); turn)
        record(turn, outcome);
    m_client->schedule();
    onDecided(std::move(outcome));
}

void Exchange::record(Recorder::Turn &turn, const Outcome &outcome)
{
    if (turn && m_plan.disposition != Plan::Disposition::BadRequest)
        turn.addRequest(m_ticket, m_context, outcome.admitted && !m_plan.refusesAnyway(), m_decidedAt,
                        m_worker.clock().wallTime());
}

void Exchange::releaseSlots()
{
    if (m_ticket.id == 0)
        return m_outcome.slots.releaseAll();
    Recorder::Turn turn(m_worker.recorder());
    m_outcome.slots.releaseAll();
    if (turn)
        turn.addEnd(m_ticket, m_worker.clock().now());
    m_ticket = {};
}

void Exchange::onDecided(Outcome &&outcome)
{
    m_outcome = std::move(outcome);
    const bool wasCoded = m_context.body.wasCoded();
    m_context.body.assign({});
    m_decidedAtWallTime = m_worker.clock().wallTime();
    const Decision &decision = m_decision.emplace(m_context, m_plan, m_outcome);
    // Inflating is much work for few bytes, and nothing charges a refused client for it.
    if (wasCoded && decision.refuses())
        m_afterwards = Afterwards::Close;
    if (!decision.forwards())
        return refuse(decision);
    m_worker.stats().recordDecision(decision, {}, m_decidedAt, m_decidedAtWallTime);
    if (decision.delay > 0s)
        m_delay.set(m_decidedAt + decision.delay);
    else
        admit();
}

void Exchange::onDelayOver()
{
    // The wait is no part of the upstream's time to answer.
    m_decidedAt = m_worker.clock().now();
    m_client->schedule();
    admit();
}

void Exchange::admit()
{
    if (m_question != Question::None)
        answerWithConsent();
    else if (forwardsLeft(m_context.request) == 0)
        answer(m_context.request.method == "OPTIONS"
                   ? Answer{204}
                   : errorAnswer(405, "TRACE is not answered here", m_snapshot->file().cors,
                                 m_context.request.headers));
    else if (m_pool && m_context.awaitsToken())
        acceptAheadOfUpstream();
    else if (m_pool)
        forward(*m_pool);
    else
        onFailure({502, "No upstream serves this route", "the settings have no upstream named default"});
}

void Exchange::refuse(const Decision &decision)
{
    const auto record = [&](int code, std::string_view text) {
        m_worker.stats().recordDecision(decision, {code, text}, m_decidedAt, m_decidedAtWallTime);
    };
    const bool ownsConnection = m_question == Question::None;
    if (ownsConnection && decision.response && decision.response->drop) {
        record(0, {});
        m_output = Output::Complete;
        m_afterwards = m_client->stream().unsentBytes() == 0 ? Afterwards::Drop : Afterwards::Close;
    } else if (ownsConnection && decision.response && decision.response->close &&
               m_context.request.websocket) {
        const SocketReply refusal = renderClose(decision, m_decidedAtWallTime);
        record(refusal.code, refusal.text);
        refuseWithCloseCode(refusal);
    } else {
        renderAnswer(decision, m_decidedAtWallTime, m_answer);
        record(m_answer.status, m_answer.body);
        answer(m_answer);
    }
}

std::string_view Exchange::withheldFields() const
{
    // The gateway cannot read compressed messages, or edit a compressed body.
    if (m_context.request.websocket)
        return "Sec-WebSocket-Extensions";
    if (dueWarning())
        return m_gatheredBody ? "Accept-Encoding,Expect" : "Accept-Encoding";
    return m_gatheredBody ? "Expect" : "";
}

void Exchange::forward(UpstreamPool &pool)
{
    std::string &head = m_worker.scratch();
    appendUpstreamRequest(head, m_reader.head(), m_context.request, m_client->peer(), pool.settings(),
                          withheldFields());
    m_input = Input::Forwarded;
    m_call.start(pool, m_context.request.method, head);
    if (!m_body.empty()) {
        onBody(m_body);
        emptyAndTrim(m_body);
    }
}

void Exchange::onBody(std::string_view bytes)
{
    if (m_input == Input::Discarded) {
        m_discardedBytes += bytes.size();
        if (m_discardedBytes > maxDiscardedBytes)
            m_afterwards = Afterwards::Close;
    } else if (m_input == Input::Gathered) {
        if (m_body.size() + bytes.size() > m_worker.config().limits.inspectedBodyBytes)
            return refuseAsTooLarge();
        // Growing step by step would leave the allocator a trail of freed blocks.
        if (constexpr std::size_t surelyComing = 32 << 10; m_body.size() + bytes.size() > surelyComing)
            m_body.reserve(m_reader.head().contentLength.value_or(0));
        m_body += bytes;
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
    // The reader reports the end again once the body has gone its way.
    if (m_input == Input::Gathered) {
        m_input = Input::Held;
        if (m_context.route->bodyUse == Route::BodyUse::Content)
            m_context.body.assignBody(m_body, m_context.request, m_worker.config().limits.inspectedBodyBytes);
        else
            m_context.body.assign(m_body);
        return decide();
    }
    if (std::exchange(m_input, Input::Complete) != Input::Forwarded)
        return;
    if (m_reader.head().isChunked) {
        std::string &end = m_worker.scratch();
        appendLastChunk(end, m_reader);
        m_call.send(end);
    }
    m_call.endRequest();
}

void Exchange::describeByHeadAlone()
{
    m_snapshot = m_worker.snapshot();
    const MessageHead &head = m_reader.head();
    m_context = m_worker.contextAt(m_client->peer().address);
    m_context.request = {.method = head.method, .target = head.target, .headers = head.fields};
}

void Exchange::refuseAsBad(const MessageReader::Fault &fault)
{
    if (m_input == Input::Head || m_question == Question::Unfold)
        describeByHeadAlone();
    m_afterwards = Afterwards::Close;
    answerWithError(Event::Kind::BadRequest, fault.status, fault.message, fault.message);
}

void Exchange::giveWay()
{
    if (m_input == Input::Head || m_question == Question::Unfold || m_tokenWaiter.is_linked())
        describeByHeadAlone();
    m_tokenWaiter.cancel();
    m_storeCall.cancel();
    m_delay.cancel();
    m_decision.reset();
    m_afterwards = Afterwards::Close;
    answerWithError(Event::Kind::TurnedAway, 503, evictionMessage, evictionCause);
}

} // namespace headgate
