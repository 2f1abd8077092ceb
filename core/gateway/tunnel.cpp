#include "core/gateway/tunnel.h"

#include "core/gateway/worker.h"
#include "core/net/closer.h"

namespace headgate {

void Tunnel::open(Worker &worker, StreamPtr client, StreamPtr upstream, HeldSlots slots)
{
    (new Tunnel(worker, std::move(client), std::move(upstream), std::move(slots)))
        ->m_silence.set(worker.config().timeouts.stream);
}

Tunnel::Tunnel(Worker &worker, StreamPtr client, StreamPtr upstream, HeldSlots slots)
    : Session(worker), m_client(*this, std::move(client), m_upstream),
      m_upstream(*this, std::move(upstream), m_client), m_slots(std::move(slots)),
      m_silence(loop().deadlines(), [this] { retire(); })
{
}

Tunnel::Side::Side(Tunnel &owner, StreamPtr connection, Side &opposite)
    : tunnel(owner), stream(std::move(connection)), other(opposite)
{
    stream->setListener(*this);
    stream->setPaused(false);
}

void Tunnel::Side::onData(std::string_view bytes)
{
    other.stream->write(bytes);
    stream->setPaused(other.stream->isCongested());
    tunnel.m_silence.set(tunnel.worker().config().timeouts.stream);
}

void Tunnel::Side::onSent()
{
    other.stream->setPaused(stream->isCongested());
}

void Tunnel::Side::onEnd(const StreamEnd & /*end*/)
{
    stream.reset();
    tunnel.drain();
}

void Tunnel::drain()
{
    for (Side *side : {&m_client, &m_upstream}) {
        if (side->stream)
            Closer::close(std::move(side->stream), Closer::Peer::Quiet,
                          worker().config().timeouts.clientStall);
    }
    retire();
}

void Tunnel::release()
{
    m_silence.cancel();
    m_client.stream.reset();
    m_upstream.stream.reset();
    m_slots.releaseAll();
}

} // namespace headgate
