#include "core/limits/admission/request_admission.h"

#include "core/limits/admission/queue_place.h"
#include "core/limits/engine/cors.h"
#include "core/limits/engine/framing/framing.h"
#include "core/limits/engine/limit_headers.h"

namespace headgate {

RequestAdmission::RequestAdmission(AdmissionHost &host, Listener *listener)
    : m_host(host), m_listener(listener),
      m_tokenWaiter([this, listener](Token token, std::string_view fault) {
          takeToken(std::move(token));
          listener->onIdentified();
          if (!fault.empty())
              m_host.onLookupFault(m_context, fault);
      }),
      m_storeCall(host,
                  [this, listener](Outcome outcome) {
                      m_decidedAtWallTime = m_host.clock().wallTime();
                      if (RecorderLane::Step step(m_host.recorder()); waitsAfter(outcome, step))
                          return;
                      takeOutcome(std::move(outcome));
                      listener->onDecided();
                  }),
      m_grant(host, &m_context)
{
}

RequestAdmission::~RequestAdmission() = default;

bool RequestAdmission::identify(std::shared_ptr<const Snapshot> snapshot, const Request &request,
                                Connection connection)
{
    m_snapshot = std::move(snapshot);
    m_context.snapshot = m_snapshot.get();
    m_context.request = request;
    m_connection = connection;
    const PolicyFile &file = m_snapshot->file();
    const RequestValue presented = file.usesTokens ? request.token(file.tokenSources) : RequestValue();
    m_tokenIsAmbiguous = presented.ambiguous;
    std::optional<Token> token = m_host.resolveToken(presented.text, m_tokenWaiter);
    if (!token)
        return false;
    takeToken(*std::move(token));
    return true;
}

void RequestAdmission::takeToken(Token &&token)
{
    m_context.token = std::move(token);
    m_context.identify();
    if (m_tokenIsAmbiguous)
        m_context.ambiguity = "The token";
    m_isIdentified = true;
}

void RequestAdmission::describe(std::shared_ptr<const Snapshot> snapshot, RequestContext context)
{
    m_snapshot = std::move(snapshot);
    m_context = std::move(context);
}

Route::BodyUse RequestAdmission::bodyUse() const
{
    return m_context.route ? m_context.route->bodyUse : Route::BodyUse::None;
}

bool RequestAdmission::needsBody(bool hasBody, bool statesLength) const
{
    const bool isCharged = !m_context.isExempt && !m_context.isBlocked && !m_context.isPreflight;
    return hasBody && isCharged &&
           (bodyUse() == Route::BodyUse::Content || (bodyUse() == Route::BodyUse::Size && !statesLength));
}

bool RequestAdmission::decideUnread(bool hasBody, std::uint64_t statedLength)
{
    // Without a body, the query may still name what is priced.
    if (!hasBody && bodyUse() == Route::BodyUse::Content)
        return decide({}, 0);
    m_context.body.assign({}, statedLength);
    return ask();
}

bool RequestAdmission::decide(std::string_view body, std::size_t maxBytes)
{
    if (bodyUse() == Route::BodyUse::Content)
        m_context.body.assignBody(body, m_context.request, maxBytes);
    else
        m_context.body.assign(body);
    return ask();
}

bool RequestAdmission::decide(Payload body)
{
    m_context.body = std::move(body);
    return ask();
}

bool RequestAdmission::ask()
{
    m_context.now = m_decidedAtWallTime = m_host.clock().wallTime();
    planRequest(m_context, m_plan);
    m_decidedAt = m_host.clock().now();
    m_usesPlace = m_context.route && m_context.route->hasQueue && m_listener && m_host.waitingRoom();
    if (m_usesPlace && !m_place)
        m_place = std::make_unique<QueuePlace>(m_host, *m_host.waitingRoom(),
                                               std::bind_front(&RequestAdmission::onWoken, this));
    const std::span<const Charge> charges = m_usesPlace ? m_place->chargesOf(m_plan) : m_plan.charges;
    std::optional<Outcome> outcome = [&] {
        RecorderLane::Step step(m_host.recorder());
        const auto askInOrder = [&] {
            const CounterOrder::Place place = step.placeAmong(m_decidedAt, charges);
            return m_storeCall.ask(charges, m_decidedAt);
        };
        std::optional<Outcome> answered = step ? askInOrder() : m_storeCall.ask(charges, m_decidedAt);
        if (answered && (step || m_usesPlace) && waitsAfter(*answered, step))
            answered.reset();
        return answered;
    }();
    if (!outcome)
        return false;
    takeOutcome(*std::move(outcome));
    return true;
}

bool RequestAdmission::waitsAfter(const Outcome &outcome, RecorderLane::Step &step)
{
    if (m_usesPlace && m_place->waitsAfter(m_context, m_plan, outcome)) {
        m_outcome = {false, outcome.verdicts}; // In case it is refused after all.
        m_listener->onQueued(m_place->deadline());
        return true;
    }
    if (step)
        record(step, outcome);
    return false;
}

bool RequestAdmission::isQueued() const
{
    return m_usesPlace && m_place->isWaiting();
}

void RequestAdmission::onWoken(bool hasTurn)
{
    if (!hasTurn)
        refuseForQueue();
    else if (ask())
        m_listener->onDecided();
}

void RequestAdmission::timeOut()
{
    if (m_place->timeOut())
        refuseForQueue();
}

void RequestAdmission::refuseForQueue()
{
    m_context.now = m_decidedAtWallTime = m_host.clock().wallTime();
    m_decidedAt = m_host.clock().now();
    if (RecorderLane::Step step(m_host.recorder()); step)
        record(step, m_outcome);
    takeOutcome(std::exchange(m_outcome, {}));
    m_listener->onDecided();
}

void RequestAdmission::record(RecorderLane::Step &step, const Outcome &outcome)
{
    if (m_plan.disposition != Plan::Disposition::BadRequest)
        step.addRequest(m_grant.ticket(), m_context, outcome.admitted && !m_plan.refusesAnyway(), m_decidedAt,
                        m_context.now, m_usesPlace && m_place->hasRefused());
}

void RequestAdmission::takeOutcome(Outcome &&outcome)
{
    m_outcome = std::move(outcome);
    if (!m_outcome.slots.empty())
        m_grant.hold(std::move(m_outcome.slots));
    m_bodyWasCoded = m_context.body.wasCoded();
    Decision &decision = m_decision.emplace(m_context, m_plan, m_outcome);
    if (m_usesPlace)
        m_place->describe(decision);
    if (!m_plan.quotes.empty() && m_outcome.admitted)
        m_grant.reserve(std::move(m_outcome.reservations), m_plan.quotes);
    using Ending = AnswerFacts::Ending;
    m_grant.answer() = {!decision.forwards()               ? Ending::Unknown
                        : m_connection == Connection::Ours ? Ending::Unsent
                                                           : Ending::Elsewhere};
    m_host.onDecision(decision, chooseAction(decision), m_decidedAt, m_decidedAtWallTime);
    m_context.body.assign({});
}

SentReply RequestAdmission::chooseAction(const Decision &decision)
{
    const bool canEndConnection = m_connection == Connection::Ours && decision.response;
    if (decision.forwards()) {
        m_action = Action::Forward;
        return {};
    }
    if (canEndConnection && decision.response->drop) {
        m_action = Action::Drop;
        return {};
    }
    if (canEndConnection && decision.response->close && m_context.request.websocket) {
        m_action = Action::CloseSocket;
        m_close = renderClose(decision, m_decidedAtWallTime);
        return {m_close.code, m_close.text, true};
    }
    m_action = Action::Answer;
    if (!m_host.needsAnswers())
        return {};
    renderAnswer(decision, m_decidedAtWallTime, m_answer);
    // Events have the status that stands for the refusal. Another proxy would take a 200 for consent.
    const int status = m_answer.status;
    if (canEndConnection && decision.refusedBy)
        Framing::of(m_context.route).recast(decision, m_answer);
    return {status, m_answer.body};
}

void RequestAdmission::settleAsAnswered(int status)
{
    // A limit's refusal says nothing of what the answer would have been under another limit.
    if (!m_decision || !m_decision->refusedBy)
        m_grant.answer() = {AnswerFacts::Ending::Own, static_cast<std::uint16_t>(status)};
    m_grant.settle();
}

const HeaderList &RequestAdmission::limitFields()
{
    m_answer.headers.clear();
    addLimitHeaders(m_answer.headers, *m_decision, m_decidedAtWallTime);
    exposeHeaders(m_answer.headers, m_snapshot->file().cors, m_context.request.headers);
    return m_answer.headers;
}

void RequestAdmission::cancel()
{
    m_tokenWaiter.cancel();
    m_storeCall.cancel();
    if (m_usesPlace)
        m_place->leave(WaitEnding::Left);
    m_decision.reset();
}

void RequestAdmission::reset()
{
    cancel();
    m_grant.settle();
    m_isIdentified = false;
    m_context.body.assign({});
    m_context.token = {};
    m_snapshot.reset();
}

} // namespace headgate
