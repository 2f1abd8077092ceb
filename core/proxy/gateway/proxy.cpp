#include "core/proxy/gateway/proxy.h"

#include "core/proxy/gateway/forwarding.h"
#include "core/proxy/gateway/worker.h"

namespace headgate {

Proxy::Proxy(Worker &worker, ClientStream &client, RequestAdmission &admission, Responder &responder,
             SocketUpgrade &upgrade, RequestTrace &trace)
    : m_worker(worker), m_client(client), m_admission(admission), m_responder(responder), m_upgrade(upgrade),
      m_trace(trace), m_call(makeCall())
{
}

std::unique_ptr<UpstreamCall> Proxy::makeCall()
{
    UpstreamCall::Listener &listener = *this;
    return std::make_unique<UpstreamCall>(m_worker.loop(), m_worker.config().timeouts, listener);
}

std::unique_ptr<UpstreamCall> Proxy::takeUnansweredCall()
{
    return m_call->awaitsAnswer() ? std::exchange(m_call, makeCall()) : nullptr;
}

void Proxy::start(UpstreamPool &pool, bool hasReadBody, std::optional<std::size_t> editedLength)
{
    m_pool = &pool;
    // A delay is no part of the upstream's time to answer.
    m_startedAt = m_admission.decision()->delay > 0s ? m_worker.clock().now() : m_admission.decidedAt();
    RequestHead &head = m_worker.scratch().requestHead();
    prepareUpstreamRequest(head, m_client.requestHead(), m_admission.context().request, m_client.peer(),
                           pool.settings().first(), m_admission.snapshot()->file().identityHeaders,
                           withheldFields(hasReadBody));
    addIdentityFields(head.fields, m_admission.context());
    if (editedLength) {
        head.length = editedLength;
        for (const char *name :
             {"Content-Encoding", "Content-Digest", "Content-MD5", "Repr-Digest", "Digest"})
            head.fields.remove(name);
    }
    if (const AnswerPaths *paths = pathsToRead(); paths && paths->readsBody())
        askForReadableAnswer(head.fields);
    m_admission.grant().answer().ending = AnswerFacts::Ending::BrokenOff;
    m_sink = nullptr;
    m_trace.upstreamStatus = 0;
    m_worker.stats().recordUpstreamCall(pool.settings().name);
    m_call->start(pool, head, m_admission.context().labelOf(pool.settings().hashBy));
}

void Proxy::sendEnd(const HeaderList &trailers)
{
    if (trailers.lines().empty())
        m_call->endRequest(trailers);
    else
        m_call->endRequest(withoutIdentityFields(trailers, m_admission.snapshot()->file().identityHeaders));
}

void Proxy::abandon()
{
    m_call->abandon();
    for (AnswerFilter *filter : m_filters)
        filter->abandon();
    m_filters.clear();
}

std::size_t Proxy::heldBytes() const
{
    std::size_t bytes = m_call->heldBytes();
    for (const AnswerFilter *filter : m_filters)
        bytes += filter->heldBytes();
    return bytes;
}

const Warning *Proxy::dueWarning() const
{
    const Decision &decision = *m_admission.decision();
    const Warning *warning =
        decision.warnedBy ? &*decision.plan.policies[*decision.warnedBy]->warning : nullptr;
    return warning && !warning->bodyFields.empty() ? warning : nullptr;
}

std::string_view Proxy::withheldFields(bool hasReadBody) const
{
    if (m_admission.context().request.websocket)
        return SocketUpgrade::withheldFields;
    // The gateway cannot edit a compressed body.
    if (dueWarning())
        return hasReadBody ? "Accept-Encoding,Expect" : "Accept-Encoding";
    return hasReadBody ? "Expect" : "";
}

const AnswerPaths *Proxy::pathsToRead() const
{
    return m_admission.grant().awaitsAnswer() ? &m_admission.context().route->answerPaths : nullptr;
}

AnswerSink &Proxy::chainFilters(const MessageHead &head)
{
    if (const Warning *warning = dueWarning()) {
        m_warning.begin(*warning, m_worker.config().limits.inspectedBodyBytes);
        m_filters.push_back(&m_warning);
    }
    if (const AnswerPaths *paths = pathsToRead()) {
        m_usage.begin(*paths, head.fields, m_admission.grant().answer());
        m_filters.push_back(&m_usage);
    }
    AnswerSink *first = &m_client;
    for (AnswerFilter *filter : m_filters)
        first = &filter->before(*first);
    return *first;
}

void Proxy::recordAnswer(int status)
{
    m_trace.upstreamStatus = status;
    if (m_worker.reporter().hasLog())
        m_trace.upstreamAddress = m_call->address();
    m_trace.upstreamTime = m_worker.clock().now() - m_startedAt;
    m_worker.stats().recordUpstreamAnswer(m_admission.context(), m_pool->settings().name, status,
                                          m_trace.upstreamTime);
}

/// An id of the upstream's own gives way only to an access log, which keeps it.
void Proxy::addAnswerFields(HeaderList &fields, const MessageHead &head)
{
    addUpstreamFields(fields, head, *m_admission.decision(), m_client.peer(), m_call->server());
    if (head.status < 200 && head.status != 101)
        return;
    if (const std::optional<std::string_view> own = findHeader(head.fields, requestIdHeader)) {
        if (*own == m_trace.id || !m_worker.reporter().hasLog())
            return;
        m_trace.upstreamRequestId = *own;
        fields.remove(requestIdHeader);
    }
    fields.add(requestIdHeader, m_trace.id);
}

void Proxy::onAnswerHead(const MessageHead &head)
{
    AnswerHead &out = m_worker.scratch().answerHead();
    out.status = head.status;
    out.reason = head.reason;
    out.hasBody = head.hasBody;
    out.length = head.status == 204 ? std::nullopt : head.contentLength;
    addAnswerFields(out.fields, head);
    if (head.status < 200) {
        m_client.sendInterim(out);
        return m_call->setPaused(m_client.isCongested());
    }

    recordAnswer(head.status);
    if (!findHeader(head.fields, "Date"))
        out.fields.add("Date", m_worker.httpDate(m_worker.clock().wallTime()));
    if (!statesOwnLimits(head.status))
        out.fields.add(m_admission.limitFields());
    // An error that comes before the whole request is read ends the upload, and so the connection.
    if (head.status >= 300 && !m_client.hasWholeRequest())
        m_client.closeAfterwards();
    m_admission.grant().takeStatus(head.status);
    m_sink = &chainFilters(head);
    m_sink->sendHead(out);
}

void Proxy::onAnswerBody(std::string_view bytes)
{
    m_sink->sendData(bytes);
    const bool isCongested = m_client.isCongested();
    if (isCongested)
        m_call->setPaused(true);
    // What a filter holds has to be counted.
    if (isCongested || std::ranges::any_of(m_filters, &AnswerFilter::heldBytes))
        m_client.wake();
}

void Proxy::onAnswerEnd(const HeaderList &trailers)
{
    m_sink->sendEnd(trailers);
    m_admission.grant().answer().ending = AnswerFacts::Ending::Whole;
    m_admission.grant().settle();
    m_client.wake();
}

void Proxy::onSwitched(const MessageHead &head, StreamPtr stream, std::string_view firstBytes)
{
    if (!m_upgrade.isAnsweredBy(head))
        return onFailure(botchedHandshake());
    recordAnswer(head.status);
    stream->setPaused(true);
    HeaderList fields;
    addAnswerFields(fields, head);
    m_upgrade.acceptAfterUpstream(head, fields, {std::move(stream), std::string(firstBytes)});
    m_client.wake();
}

void Proxy::onFailure(const UpstreamFailure &failure)
{
    abandon();
    if (!m_sink)
        m_worker.stats().recordUpstreamFailure(m_admission.context(), m_pool->settings().name, failure.cause);
    m_responder.fail(Event::Kind::UpstreamFault, failure.status, failure.message, failure.cause);
    m_client.wake();
}

} // namespace headgate
