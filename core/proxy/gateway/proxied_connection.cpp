#include "core/proxy/gateway/proxied_connection.h"

#include "core/proxy/gateway/worker.h"
#include "core/proxy/net/proxy_header.h"

namespace headgate {

void ProxiedConnection::await(Worker &worker, StreamPtr transport, const IpAddress &proxy,
                              const ListenerConfig &listener)
{
    auto *connection = new ProxiedConnection(worker, std::move(transport), proxy, listener);
    if (!anyCovers(worker.config().trustedProxies, proxy))
        connection->fail("this listener has proxyProtocol, and the peer is not among trustedProxies");
}

ProxiedConnection::ProxiedConnection(Worker &worker, StreamPtr transport, const IpAddress &proxy,
                                     ListenerConfig listener)
    : Session(worker), m_transport(std::move(transport)), m_proxy(proxy), m_listener(std::move(listener)),
      m_deadline(loop().deadlines(), [this] { fail("the PROXY header did not arrive in time"); })
{
    m_transport->setListener(*this);
    m_deadline.set(worker.config().timeouts.clientHeader);
}

void ProxiedConnection::onData(std::string_view bytes)
{
    if (!m_start.empty())
        bytes = m_start += bytes;
    const Result<std::optional<ProxyHeader>> header = ProxyHeader::read(bytes);
    if (!header)
        return fail(header.error().message);
    if (!*header) {
        if (m_start.empty())
            m_start = bytes;
        return setHeldBytes(footprintOf(m_start));
    }
    Stream &transport = *m_transport;
    worker().serve(std::move(m_transport), (*header)->client.value_or(m_proxy), m_listener);
    retire();
    transport.passOn(bytes.substr((*header)->size));
}

/// One that sends nothing is a load balancer's health check.
void ProxiedConnection::onEnd(const StreamEnd & /*end*/)
{
    if (m_start.empty())
        retire();
    else
        fail("the connection ended within its PROXY header");
}

void ProxiedConnection::fail(std::string_view cause)
{
    worker().recordFault(Event::Kind::BadRequest, worker().contextAt(m_proxy), {}, cause);
    retire();
}

void ProxiedConnection::release()
{
    m_deadline.cancel();
    m_transport.reset();
}

} // namespace headgate
