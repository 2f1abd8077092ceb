#include "core/proxy/gateway/polling/polling_request.h"

#include "core/limits/engine/cors.h"
#include "core/proxy/gateway/forwarding.h"
#include "core/proxy/gateway/polling/engine_io.h"
#include "core/proxy/gateway/polling/upstream_poll.h"
#include "core/proxy/gateway/worker.h"

namespace headgate {

namespace {

bool closesSession(std::span<const Frame> packets)
{
    return std::ranges::any_of(packets, [](const Frame &each) {
        return each.opcode == Opcode::Text && each.payload == engine_io::closePacket;
    });
}

} // namespace

PollingRequest::PollingRequest(Worker &worker, ClientStream &client, RequestAdmission &admission,
                               Responder &responder, std::shared_ptr<UpstreamPool> pool,
                               std::optional<std::string_view> body, Forward forward)
    : Task(worker.loop()), m_worker(worker), m_client(client), m_admission(admission), m_responder(responder),
      m_pool(std::move(pool)), m_forward(std::move(forward)), m_isPost(body.has_value()),
      m_packets(engine_io::packetsOf(body.value_or(""))), m_endsSession(closesSession(m_packets)),
      m_visit(std::in_place, worker.pollingSessions(), admission.context().session, *this, worker)
{
    m_overlaps = m_visit->look([this](PollingSession &session) {
        return std::exchange(m_isPost ? session.isPostedTo : session.isPolled, true);
    });
    schedule();
}

void PollingRequest::run()
{
    if (!m_visit)
        return;
    if (m_overlaps) {
        m_visit.reset();
        m_responder.refuseAsBad({400, "The session has such a request under way already"});
    } else if (!(m_isPost ? post() : poll()) && !m_run) {
        return;
    }
    m_client.wake();
}

/// A session does not survive a request that is given up, at the server either.
void PollingRequest::onRetired()
{
    if (m_visit && !m_overlaps)
        leave(true);
    m_visit.reset();
}

void PollingRequest::leave(bool endsSession)
{
    m_run.reset();
    m_visit->change([&](PollingSession &session) {
        (m_isPost ? session.isPostedTo : session.isPolled) = false;
        session.isOver = session.isOver || endsSession;
    });
    m_visit.reset();
}

bool PollingRequest::beginRun(Sender sender)
{
    std::optional<PollingSession::Decider> decider = m_visit->look([&](PollingSession &session) {
        if (sender == Sender::Server && session.decider)
            m_packets = std::exchange(session.inbox, {});
        return std::exchange(session.decider, std::nullopt);
    });
    if (!decider)
        return false;
    m_run.emplace(*this, m_worker, *m_visit, *std::move(decider), m_admission.context(), sender,
                  std::exchange(m_packets, {}));
    return true;
}

bool PollingRequest::post()
{
    if (!m_run &&
        m_visit->look([](const PollingSession &session) { return session.isOver || session.isClosing; })) {
        // A client that leaves says so in several packets, which may cross its session's end.
        answer("ok");
        leave(false);
        return true;
    }
    if ((!m_run && !beginRun(Sender::Client)) || !m_run->advance())
        return false;
    if (const std::string_view fault = m_run->fault(); !fault.empty()) {
        leave(true);
        m_responder.refuseAsBad({400, fault});
    } else if (m_run->passed().empty()) {
        // Any other status would end the session.
        answer("ok");
        leave(false);
    } else {
        const std::string body = engine_io::bodyOf(m_run->passed());
        leave(m_endsSession);
        m_forward(body);
    }
    return true;
}

bool PollingRequest::poll()
{
    const auto hasInbox = [](const PollingSession &session) { return !session.inbox.empty(); };
    if (!m_run && m_visit->look(hasInbox) && !beginRun(Sender::Server))
        return false;
    if (m_run && !m_run->advance())
        return false;
    if (const std::string_view fault = m_run ? m_run->fault() : ""; !fault.empty()) {
        leave(true);
        m_responder.fail(Event::Kind::UpstreamFault, 502, "The upstream's answer is not valid Socket.IO",
                         fault);
        return true;
    }
    m_run.reset();

    std::vector<Frame> packets;
    std::optional<Answer> failure;
    const bool needsPoll = m_visit->look([&](PollingSession &session) {
        packets = std::exchange(session.outbox, {});
        // What has come since the last look has scheduled this again.
        if (!packets.empty() || hasInbox(session))
            return false;
        // In the same answer as a farewell, a close would overtake that in the client.
        if (session.isOver || session.isClosing || m_worker.isDraining()) {
            packets.push_back({Opcode::Text, std::string(engine_io::closePacket)});
            return false;
        }
        failure = std::exchange(session.failure, std::nullopt);
        return !failure && !std::exchange(session.pollIsOut, true);
    });
    if (needsPoll)
        pollUpstream();
    else if (failure)
        send(*failure);
    else if (!packets.empty())
        answer(engine_io::bodyOf(packets));
    if (!failure && packets.empty())
        return false;
    leave(failure || closesSession(packets));
    return true;
}

void PollingRequest::pollUpstream()
{
    const RequestContext &context = m_admission.context();
    RequestHead head;
    // The gateway cannot read a compressed answer.
    prepareUpstreamRequest(head, m_client.requestHead(), context.request, m_client.peer(),
                           m_pool->settings().first(), context.snapshot->file().identityHeaders,
                           "Accept-Encoding");
    addIdentityFields(head.fields, context);
    UpstreamPoll::start(m_worker, m_admission.snapshot(), context, m_pool, head);
}

void PollingRequest::answer(std::string body)
{
    const RequestContext &context = m_admission.context();
    Answer answer{200, m_visit->look([](PollingSession &session) {
                      HeaderList fields = session.fields;
                      session.fields.remove("Set-Cookie");
                      return fields;
                  }),
                  std::move(body)};
    if (answer.headers.empty()) {
        addCorsHeaders(answer.headers, context.snapshot->file().cors, context.request.headers);
        forbidCaching(answer.headers);
        answer.headers.add("Content-Type", "text/plain; charset=UTF-8");
    }
    send(std::move(answer));
}

void PollingRequest::send(Answer answer)
{
    answer.headers = keptFieldsForClient(answer.headers, answer.status, *m_admission.decision(),
                                         m_client.peer(), m_pool->settings().first());
    answer.headers.add(requestIdHeader, m_admission.context().request.id);
    if (!statesOwnLimits(answer.status))
        answer.headers.add(m_admission.limitFields());
    m_responder.answer(answer);
}

} // namespace headgate
