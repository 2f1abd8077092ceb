#include "core/proxy/net/closer.h"

namespace headgate {
namespace {

constexpr Duration quietLinger = 2s;
constexpr Duration longestPause = 5s;
constexpr Duration longestLinger = 30s;

} // namespace

void Closer::close(StreamPtr stream, Peer peer, Duration timeout)
{
    (new Closer(std::move(stream), peer, timeout))->onSent();
}

Closer::Closer(StreamPtr stream, Peer peer, Duration timeout)
    : Task(stream->loop()), m_stream(std::move(stream)), m_peer(peer), m_timeout(timeout),
      m_deadline(loop().deadlines(), [this] { retire(); })
{
    loop().m_closers.insert(this);
    m_stream->setListener(*this);
    m_stream->setPaused(false);
    if (peer != Peer::Ended)
        m_stream->expectEnd();
}

void Closer::onSent()
{
    if (m_stream->unsentBytes() > 0)
        return m_deadline.set(m_timeout);
    m_stream->setResetsOnClose(false);
    if (m_peer == Peer::Ended)
        return retire();
    if (m_peer != Peer::MayBeSending || m_stream->closesByHalves())
        m_stream->endWriting();
    if (m_peer == Peer::Finished && m_stream->closesByHalves() && m_stream->unsentBytes() == 0)
        return retire();
    m_lingersUntil = loop().clock().now() + std::min(m_timeout, longestLinger);
    m_deadline.set(std::min(m_timeout, m_peer == Peer::MayBeSending ? longestPause : quietLinger));
}

void Closer::onData(std::string_view /*bytes*/)
{
    if (m_peer == Peer::Finished)
        m_peer = Peer::MayBeSending;
    if (!m_lingersUntil)
        return;
    if (loop().clock().now() >= *m_lingersUntil)
        return retire();
    m_deadline.set(std::min(m_timeout, longestPause));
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
