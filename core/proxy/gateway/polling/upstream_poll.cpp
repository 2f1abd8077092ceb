#include "core/proxy/gateway/polling/upstream_poll.h"

#include "core/proxy/gateway/polling/engine_io.h"
#include "core/proxy/gateway/relay/late_handshake.h"
#include "core/proxy/gateway/worker.h"

namespace headgate {

void UpstreamPoll::start(Worker &worker, std::shared_ptr<const Snapshot> snapshot,
                         const RequestContext &context, std::shared_ptr<UpstreamPool> pool,
                         const RequestHead &head)
{
    UpstreamPoll &poll = *new UpstreamPoll(worker, std::move(snapshot), context, std::move(pool));
    worker.stats().recordUpstreamCall(poll.m_pool->settings().name);
    poll.m_call.start(*poll.m_pool, head, context.labelOf(poll.m_pool->settings().hashBy));
    poll.m_call.endRequest();
}

UpstreamPoll::UpstreamPoll(Worker &worker, std::shared_ptr<const Snapshot> snapshot,
                           const RequestContext &context, std::shared_ptr<UpstreamPool> pool)
    : Session(worker, Counting::NoConnection), m_snapshot(std::move(snapshot)), m_request(context.request),
      m_context(context), m_pool(std::move(pool)),
      m_visit(std::in_place, worker.pollingSessions(), context.session, *this, worker),
      m_call(worker.loop(), worker.config().timeouts, *this)
{
    m_context.request = m_request.request();
}

void UpstreamPoll::drain()
{
    m_visit->change([](PollingSession &session) { session.isClosing = true; });
    retire();
}

void UpstreamPoll::run()
{
    if (m_visit->look([](const PollingSession &session) { return session.isOver; }))
        retire();
}

void UpstreamPoll::onAnswerHead(const MessageHead &head)
{
    if (head.status < 200)
        return;
    // A poll is meant to wait, so its time says nothing of the upstream's speed.
    worker().stats().recordUpstreamAnswer(m_context, m_pool->settings().name, head.status, 0s);
    m_answer.status = head.status;
    for (const HeaderField &field : head.fields) {
        if (!isHopByHop(field.name, head) && !field.is("Date") && !field.is(requestIdHeader))
            m_answer.headers.add(field.name, field.value);
    }
}

void UpstreamPoll::onAnswerBody(std::string_view bytes)
{
    // In base64, attachments take a third more.
    if (m_answer.body.size() + bytes.size() > 2 * worker().config().limits.messageBytes)
        return onFailure({502, "The upstream's answer is too large",
                          "the answer to a poll is more than twice limits.messageBytes"});
    m_answer.body += bytes;
    setHeldBytes(footprintOf(m_answer.body));
}

void UpstreamPoll::onAnswerEnd(const HeaderList & /*trailers*/)
{
    std::vector<Frame> packets =
        engine_io::packetsOf(m_answer.body.empty() ? engine_io::noopPacket : m_answer.body);
    m_visit->change([&](PollingSession &session) {
        if (m_answer.status != 200) {
            session.failure = std::move(m_answer);
            return;
        }
        std::ranges::move(packets, std::back_inserter(session.inbox));
        session.fields = std::move(m_answer.headers);
    });
    retire();
}

void UpstreamPoll::onSwitched(const MessageHead & /*head*/, StreamPtr /*stream*/,
                              std::string_view /*firstBytes*/)
{
    onFailure(botchedHandshake());
}

void UpstreamPoll::onFailure(const UpstreamFailure &failure)
{
    if (m_answer.status == 0)
        worker().stats().recordUpstreamFailure(m_context, m_pool->settings().name, failure.cause);
    worker().recordFault(Event::Kind::UpstreamFault, m_context, {failure.status, failure.message},
                         failure.cause);
    m_visit->change([&](PollingSession &session) {
        session.failure =
            errorAnswer(failure.status, failure.message, m_snapshot->file().cors, m_context.request.headers);
    });
    retire();
}

void UpstreamPoll::release()
{
    m_call.abandon();
    m_visit->change([](PollingSession &session) { session.pollIsOut = false; });
    m_visit.reset();
}

} // namespace headgate
