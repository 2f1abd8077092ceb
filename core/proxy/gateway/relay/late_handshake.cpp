#include "core/proxy/gateway/relay/late_handshake.h"

#include "core/proxy/gateway/worker.h"
#include "core/proxy/websocket/handshake.h"

namespace headgate {

LateHandshake::LateHandshake(Task &owner, Worker &worker, UpstreamPool &pool, RequestHead head,
                             HeaderFields request, SocketLeg &leg)
    : m_owner(owner), m_pool(pool), m_head(std::move(head)), m_request(request), m_leg(leg),
      m_call(worker.loop(), worker.config().timeouts, *this)
{
}

void LateHandshake::start()
{
    if (!m_head)
        return;
    m_call.start(m_pool, *std::exchange(m_head, {}));
    m_call.endRequest();
}

void LateHandshake::onAnswerHead(const MessageHead &head)
{
    if (head.status >= 200)
        onFailure({head.status, "The upstream refused the connection",
                   concat("the upstream answered the handshake with status ", head.status)});
}

void LateHandshake::onSwitched(const MessageHead &head, StreamPtr stream, std::string_view firstBytes)
{
    if (completesHandshake(head.fields, m_request))
        m_leg.open({std::move(stream), std::string(firstBytes)});
    else
        onFailure(botchedHandshake());
}

void LateHandshake::onFailure(const UpstreamFailure &failure)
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
