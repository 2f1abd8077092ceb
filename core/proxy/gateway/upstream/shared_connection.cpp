#include "core/proxy/gateway/upstream/shared_connection.h"

#include "core/proxy/net/closer.h"

namespace headgate {

namespace {

constexpr std::string_view speaksNoHttp2 =
    "it does not speak HTTP/2, which the upstream's \"protocol\" asks for";

} // namespace

SharedConnection::SharedConnection(EventLoop &loop, const UpstreamGroup::Member &member,
                                   std::size_t &maxStreams, Duration idleTimeout)
    : Task(loop), m_maxStreams(maxStreams), m_idleTimeout(idleTimeout),
      m_idleDeadline(
          loop.deadlines(),
          [this] { m_isReady && !m_transport->isCongested() ? m_codec.end(Http2Error::None) : retire(); }),
      m_codec(Http2Codec::Role::Client, *this), m_transport(member.dial(loop, *this, true)),
      m_usesTls(member.tls != nullptr)
{
}

bool SharedConnection::hasRoom() const
{
    return m_takesUsers && m_users.size() < m_maxStreams && m_codec.takesRequests() &&
           !m_idleDeadline.isDue();
}

void SharedConnection::add(User &user)
{
    m_users.push_back(user);
    m_idleDeadline.cancel();
}

void SharedConnection::remove(User &user)
{
    m_users.erase(m_users.iterator_to(user));
    if (m_users.empty() && !isRetired())
        m_idleDeadline.set(m_takesUsers ? m_idleTimeout : 0s);
}

void SharedConnection::onConnected()
{
    if (m_usesTls && m_transport->agreedProtocol() != "h2")
        return onEnd({StreamEnd::Cause::Unreachable, std::string(speaksNoHttp2)});
    m_isConnected = true;
    schedule();
}

void SharedConnection::onData(std::string_view bytes)
{
    m_codec.read(bytes);
    if (m_hasSettings && !m_isReady && !isRetired())
        becomeReady();
}

void SharedConnection::onSettings()
{
    constexpr std::size_t mostShared = 256;
    m_hasSettings = true;
    if (!isRetired())
        m_maxStreams = std::clamp<std::size_t>(m_codec.peersMaxStreams(), 1, mostShared);
}

void SharedConnection::becomeReady()
{
    m_isReady = true;
    // Users come and go while they are told. Those that have been, and new ones, are at the back.
    for (std::size_t left = m_users.size(); left > 0 && !m_users.empty(); --left) {
        User &user = m_users.front();
        m_users.splice(m_users.end(), m_users, m_users.begin());
        if (left > m_maxStreams || !m_codec.takesRequests())
            user.onNoRoom();
        else
            user.onReady();
    }
}

void SharedConnection::run()
{
    if (!m_isConnected)
        return;
    const std::size_t room = m_transport->isCongested() ? 0 : Stream::congestionBytes;
    m_codec.write(m_out, room);
    if (isRetired())
        return;
    m_hasMoreToWrite = m_out.size() >= room;
    m_transport->write(m_out);
    emptyAndTrim(m_out, 16 << 10);
    if (!m_codec.isOver())
        return;
    Closer::close(std::move(m_transport), Closer::Peer::Quiet, 1s);
    onEnd({StreamEnd::Cause::Closed, "the connection was closed"});
}

void SharedConnection::onSent()
{
    if (m_hasMoreToWrite)
        schedule();
}

void SharedConnection::onEnd(const StreamEnd &end)
{
    StreamEnd told = end;
    if (m_isConnected && !m_hasSettings)
        told = {StreamEnd::Cause::Unreachable, std::string(speaksNoHttp2)};
    else if (!m_codec.fault().empty())
        told.detail = "the HTTP/2 connection was ended with " + m_codec.fault();
    retire();
    while (!m_users.empty())
        m_users.front().onConnectionEnded(told);
}

void SharedConnection::onRetired()
{
    unlink();
    m_idleDeadline.cancel();
    m_transport.reset();
}

SharedConnections::~SharedConnections()
{
    while (!m_connections.empty())
        m_connections.front().retire();
}

SharedConnection &SharedConnections::withRoom(EventLoop &loop, const UpstreamGroup::Member &member,
                                              Duration idleTimeout)
{
    if (const auto found = std::ranges::find_if(m_connections, &SharedConnection::hasRoom);
        found != m_connections.end())
        return *found;
    m_connections.push_front(*new SharedConnection(loop, member, m_maxStreams, idleTimeout));
    return m_connections.front();
}

bool SharedConnections::isConnected() const
{
    return std::ranges::any_of(m_connections,
                               [](const SharedConnection &each) { return each.isReady() && each.hasRoom(); });
}

} // namespace headgate
