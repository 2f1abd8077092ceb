#include "core/limits/admission/message_admission.h"

namespace headgate {

MessageAdmission::MessageAdmission(AdmissionHost &host, RequestContext context, Grant grant,
                                   std::function<void()> onProgress)
    : m_host(host), m_onProgress(std::move(onProgress)), m_grant(std::move(grant)),
      m_limiter(std::move(context), [this](std::string_view /*text*/) { return m_token; }),
      m_tokenWaiter([this](Token token, std::string_view fault) {
          if (!fault.empty())
              m_host.onLookupFault(m_limiter.context(), fault);
          m_token = std::move(token);
          m_onProgress();
      }),
      m_storeCall(host, [this](Outcome outcome) {
          takeOutcome(std::move(outcome));
          m_onProgress();
      })
{
}

void MessageAdmission::take(Sender sender, std::string_view bytes, std::size_t attachedBytes)
{
    m_limiter.take(sender, bytes, attachedBytes);
    resolveToken();
}

void MessageAdmission::take(Sender sender, Payload payload, const FramedMessage &message)
{
    m_limiter.take(sender, std::move(payload), message);
    resolveToken();
}

void MessageAdmission::resolveToken()
{
    m_token = {};
    if (m_limiter.bringsToken())
        m_token =
            m_host.resolveToken(m_limiter.message().token.value_or(""), m_tokenWaiter).value_or(Token());
}

bool MessageAdmission::decide()
{
    if (m_tokenWaiter.is_linked() || m_storeCall.isWaiting())
        return false;
    RecorderLane::Step step(m_host.recorder());
    m_askedAt = m_host.clock().now();
    const WallTime wallTime = m_host.clock().wallTime();
    const auto askInOrder = [&] {
        const CounterOrder::Place place = step.placeOfMessage(ticket(), m_limiter, m_askedAt);
        return ask(wallTime);
    };
    if (!(step ? askInOrder() : ask(wallTime)))
        return false;
    if (step)
        step.addMessage(ticket(), m_limiter, m_askedAt, wallTime);
    if (!m_limiter.deferredClose())
        m_closesAt.reset();
    else if (!m_closesAt)
        m_closesAt = m_askedAt + MessageLimiter::documentGrace;
    return true;
}

bool MessageAdmission::ask(WallTime wallTime)
{
    while (const Plan *plan = m_limiter.nextPlan(wallTime)) {
        std::optional<Outcome> outcome = m_storeCall.ask(plan->charges, m_askedAt);
        if (!outcome)
            return false;
        takeOutcome(*std::move(outcome));
    }
    return true;
}

void MessageAdmission::takeOutcome(Outcome &&outcome)
{
    const WallTime now = m_host.clock().wallTime();
    const Decision &decision = m_limiter.takeOutcome(std::move(outcome), now);
    const SocketReply &reply = m_limiter.reply();
    const bool closes = m_limiter.action() == MessageLimiter::Action::Close || m_limiter.deferredClose();
    m_host.onDecision(decision, decision.forwards() ? SentReply() : SentReply{reply.code, reply.text, closes},
                      m_askedAt, now);
}

void MessageAdmission::end()
{
    m_storeCall.cancel();
    m_tokenWaiter.cancel();
    m_closesAt.reset();
    (m_resumed ? *m_resumed : m_grant).hold(m_limiter.end());
    m_resumed.reset();
    m_grant.settle();
}

void MessageAdmission::resume(SuspendedSession session)
{
    m_limiter.members() = std::move(session.members);
    m_resumed = std::make_unique<Grant>(m_host);
    // The keys of this connection may be others.
    m_resumed->ticket() = {session.ticket.id, session.ticket.audience};
}

SuspendedSession MessageAdmission::suspend()
{
    m_storeCall.cancel();
    return {std::exchange(m_limiter.members(), {}), std::exchange(ticket(), {})};
}

void SuspendedSession::end(AdmissionHost &host)
{
    Grant grant(host);
    grant.ticket() = std::exchange(ticket, {});
    grant.hold(members.takeAll());
}

} // namespace headgate
