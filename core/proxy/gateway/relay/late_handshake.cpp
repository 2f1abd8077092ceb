#include "core/proxy/gateway/relay/late_handshake.h"

#include "core/proxy/gateway/forwarding.h"
#include "core/proxy/gateway/worker.h"
#include "core/proxy/websocket/handshake.h"

namespace headgate {

LateHandshake::LateHandshake(Task &owner, Worker &worker, std::shared_ptr<UpstreamPool> pool,
                             RequestHead head, const RequestContext &context, SocketLeg &leg)
    : m_owner(owner), m_worker(worker), m_pool(std::move(pool)), m_head(std::move(head)), m_context(context),
      m_leg(leg), m_call(worker.loop(), worker.config().timeouts, *this)
{
}

void LateHandshake::start()
{
    if (!m_head)
        return;
    m_startedAt = m_worker.clock().now();
    m_worker.stats().recordUpstreamCall(m_pool->settings().name);
    addIdentityFields(m_head->fields, m_context);
    m_call.start(*m_pool, *std::exchange(m_head, {}), m_context.labelOf(m_pool->settings().hashBy));
    m_call.endRequest();
}

void LateHandshake::recordAnswer(int status)
{
    m_worker.stats().recordUpstreamAnswer(m_context, m_pool->settings().name, status,
                                          m_worker.clock().now() - m_startedAt);
}

void LateHandshake::onAnswerHead(const MessageHead &head)
{
    if (head.status < 200)
        return;
    recordAnswer(head.status);
    end({head.status, "The upstream refused the connection",
         concat("the upstream answered the handshake with status ", head.status)});
}

void LateHandshake::onSwitched(const MessageHead &head, StreamPtr stream, std::string_view firstBytes)
{
    if (!completesHandshake(head.fields, m_context.request.headers))
        return onFailure(botchedHandshake());
    recordAnswer(head.status);
    m_leg.open({std::move(stream), std::string(firstBytes)});
}

void LateHandshake::onFailure(const UpstreamFailure &failure)
{
    m_worker.stats().recordUpstreamFailure(m_context, m_pool->settings().name, failure.cause);
    end(failure);
}

void LateHandshake::end(const UpstreamFailure &failure)
{
    m_call.abandon();
    m_failure = failure;
    m_owner.schedule();
}

UpstreamFailure botchedHandshake()
{
    return {502, "The upstream's answer is not valid HTTP",
            "the upstream's 101 does not answer a WebSocket handshake of the client's"};
}

} // namespace headgate
