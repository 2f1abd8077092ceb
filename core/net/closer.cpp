#include "core/net/closer.h"

namespace headgate {

void Closer::close(StreamPtr stream, Peer peer, Duration patience)
{
    (new Closer(std::move(stream), peer, patience))->onSent();
}

Closer::Closer(StreamPtr stream, Peer peer, Duration patience)
    : Task(stream->loop()), m_stream(std::move(stream)), m_peer(peer), m_patience(patience),
      m_deadline(loop().deadlines(), [this] { retire(); })
{
    loop().m_closers.insert(this);
    m_stream->setListener(*this);
    m_stream->setPaused(false);
}

void Closer::onSent()
{
    constexpr Duration linger = 2s;
    if (m_stream->unsentBytes() > 0)
        return m_deadline.set(m_patience);
    if (m_peer == Peer::Ended)
        return retire();
    if (m_peer == Peer::Quiet || m_stream->closesByHalves())
        m_stream->endWriting();
    m_deadline.set(linger);
}

void Closer::onEnd(const StreamEnd &end)
{
    m_peer = Peer::Ended;
    if (end.cause != StreamEnd::Cause::Closed || m_stream->unsentBytes() == 0)
        retire();
}

void Closer::onRetired()
{
    loop().m_closers.erase(this);
    m_deadline.cancel();
    m_stream.reset();
}

} // namespace headgate
