#include "core/proxy/gateway/responder.h"

#include "core/proxy/gateway/grpc.h"
#include "core/proxy/gateway/worker.h"

namespace headgate {

void Responder::answer(const Answer &answer)
{
    m_admission.settleAsAnswered(answer.status);
    const std::optional<Decision> &decision = m_admission.decision();
    const bool isRefusal =
        decision && decision->refusedBy && decision->outcome.verdicts[*decision->refusedBy].isKnown;
    if (m_forwardAuth == ForwardAuth::Encoded)
        send(encodedAnswer(answer));
    else if (m_admission.context().request.isGrpc && !isForwardAuth() && (answer.status >= 300 || isRefusal))
        send(grpcAnswer(answer, isRefusal));
    else
        send(answer);
    m_trace.status = answer.status;
}

void Responder::send(const Answer &answer)
{
    m_client.sendAnswer(answer, m_admission.decision() ? m_admission.decidedAtWallTime()
                                                       : m_worker.clock().wallTime());
    m_admission.grant().settle();
}

void Responder::describeRequest()
{
    if (m_admission.isIdentified())
        return;
    const MessageHead &head = m_client.requestHead();
    RequestContext context = m_worker.contextAt(m_trace.client);
    context.request = {.method = head.method,
                       .target = head.target,
                       .headers = head.fields,
                       .client = m_trace.client,
                       .id = m_trace.id,
                       .isHttp2 = head.isHttp2};
    // Only its route says whether a segment of the path is a secret.
    if (head.target.starts_with('/')) {
        context.identify();
        context.tier = nullptr;
    } else if (head.target.find('@') != std::string_view::npos) {
        context.request.target = {};
    }
    m_admission.describe(m_worker.snapshot(), std::move(context));
}

void Responder::fail(Event::Kind kind, int status, std::string_view message, std::string_view cause)
{
    describeRequest();
    const RequestContext &context = m_admission.context();
    if (kind == Event::Kind::BadRequest)
        m_trace.mistake = cause;
    const bool canAnswer = !m_client.hasBegunAnswer();
    m_worker.recordFault(kind, context, canAnswer ? SentReply{status, message} : SentReply(), cause);
    if (!canAnswer)
        return m_client.reset();
    Answer error =
        errorAnswer(status, message, context.snapshot->file().cors, context.request.headers, m_trace.id);
    if (status == 503)
        error.headers.add("Retry-After", 1);
    if (m_admission.decision())
        error.headers.add(m_admission.limitFields());
    answer(error);
}

void Responder::refuseAsBad(const MessageReader::Fault &fault)
{
    m_client.closeAfterwards();
    fail(Event::Kind::BadRequest, fault.status, fault.message, fault.message);
}

} // namespace headgate
