#include "core/proxy/gateway/worker.h"

#include "core/limits/engine/key_label.h"
#include "core/proxy/gateway/http1/http1_connection.h"
#include "core/proxy/gateway/http1/http1_stream.h"
#include "core/proxy/gateway/http2/http2_stream.h"
#include "core/proxy/gateway/polling/polling_sessions.h"
#include "core/proxy/gateway/proxied_connection.h"
#include "core/proxy/net/tls_stream.h"

#include <random>

namespace headgate {

Worker::Worker(EventLoop &loop, const GatewayConfig &config, const GatewayServices &services,
               ConnectionLimiter &connections, PollingSessions &pollingSessions)
    : AdmissionHost(services.recorder ? &services.recorder->addLane() : nullptr), m_loop(loop),
      m_services(services), m_connections(connections), m_pollingSessions(pollingSessions),
      m_sweeper(loop.deadlines(), [this] { sweep(); }),
      m_ownStore(services.makeOwnStore ? services.makeOwnStore(loop) : nullptr),
      m_reporter(new RequestReporter(loop, m_stats)), m_tokens(loop, m_config, services.fetchKeys),
      m_http1Streams(*this, 256), m_http2Streams(*this, 1024),
      m_nextConnection(std::uint64_t(std::random_device()()) << 28)
{
    m_teller.setSingleShot(true);
    m_teller.callOnTimeout([this] { tellSessions(); });
    setConfig(config);
    sweep();
}

void Worker::sweep()
{
    m_pollingSessions.endResting(clock().now() - PollingSessions::longestRest, *this);
    m_sweeper.set(1s);
}

void Worker::setConfig(const GatewayConfig &config)
{
    m_config = config;
    ++m_configVersion;
    m_droppedPools = std::exchange(m_pools, {});
    for (const std::shared_ptr<UpstreamGroup> &upstream : config.upstreams) {
        m_pools.push_back(std::make_shared<UpstreamPool>(m_loop, upstream));
        std::erase_if(m_droppedPools,
                      [&](const auto &pool) { return pool->settings().name == upstream->settings().name; });
    }
    m_tokens.followConfig();
}

Worker::~Worker()
{
    dropSessions();
}

void Worker::dropSessions()
{
    while (!m_sessions.empty())
        m_sessions.front().retire();
    while (!m_heldCalls.empty())
        m_heldCalls.front().retire();
    m_pollingSessions.endResting(Instant::max(), *this);
}

void Worker::add(Session &session)
{
    m_sessions.push_back(session);
}

void Worker::remove(Session &session)
{
    m_sessions.erase(m_sessions.iterator_to(session));
}

void Worker::accept(std::intptr_t descriptor, const ListenerConfig &listener)
{
    StreamPtr stream = m_loop.adopt(descriptor);
    const IpAddress peer = stream->peer();
    // One that was reset before it was accepted, as health checks are, has no address any more.
    if (peer == IpAddress())
        return;
    if (!listener.hasProxyProtocol)
        serve(std::move(stream), peer, listener);
    else if (const std::optional<ConnectionLimiter::Full> full = enter(*stream, peer))
        turnAway(nullptr, peer, *full);
    else
        ProxiedConnection::await(*this, std::move(stream), peer, listener);
}

void Worker::serve(StreamPtr stream, const IpAddress &client, const ListenerConfig &listener)
{
    const std::optional<ConnectionLimiter::Full> full = enter(*stream, client);
    if (listener.tls)
        stream = withTls(std::move(stream), listener.tls,
                         listener.takesHttp2 && !full ? Alpn::Http2 : Alpn::Http1);
    if (full)
        turnAway(std::move(stream), client, *full);
    else
        Http1Connection::serve(*this, std::move(stream), client, listener);
}

std::optional<ConnectionLimiter::Full> Worker::enter(Stream &stream, const IpAddress &client)
{
    std::optional<IpAddress> counted;
    if (!anyCovers(m_config.trustedProxies, client))
        counted = client.masked(clientBits(client, m_snapshot->file().ipv6Prefix));
    stream.keep(nullptr); // It may have counted as its proxy's until now.
    std::variant<ConnectionLimiter::Permit, ConnectionLimiter::Full> permit = m_connections.enter(counted);
    if (const auto *full = std::get_if<ConnectionLimiter::Full>(&permit))
        return *full;
    stream.keep(std::get<ConnectionLimiter::Permit>(std::move(permit)));
    return std::nullopt;
}

void Worker::turnAway(StreamPtr stream, const IpAddress &client, ConnectionLimiter::Full full)
{
    // Telling a client why holds its connection for a moment, so a flood is not told.
    constexpr std::size_t maxBeingTold = 1000;
    const SentReply sent = full == ConnectionLimiter::Full::Gateway
                               ? SentReply{503, "The gateway has too many connections"}
                               : SentReply{429, "Your address has too many connections"};
    recordFault(Event::Kind::TurnedAway, contextAt(client), sent,
                full == ConnectionLimiter::Full::Gateway ? "limits.connections is reached"
                                                         : "limits.connectionsPerAddress is reached");
    if (!stream || m_loop.closingStreams() >= maxBeingTold)
        return;
    Answer answer = errorAnswer(sent.code, sent.text, m_snapshot->file().cors, {});
    answer.headers.add("Retry-After", 1);
    Http1Connection::turnAway(*this, std::move(stream), answer);
}

void Worker::setSnapshot(std::shared_ptr<const Snapshot> snapshot)
{
    // Each request copies this pointer. With a count of its own, threads do not contend for one.
    const Snapshot *shared = snapshot.get();
    m_snapshot = {std::make_shared<std::shared_ptr<const Snapshot>>(std::move(snapshot)), shared};
    m_untoldSessions = m_sessions.size();
    if (!m_teller.isActive())
        tellSessions();
}

/// A few in each turn, so that requests go on among 100,000 open sockets. Those that were told go to the
/// back.
void Worker::tellSessions()
{
    constexpr std::size_t sessionsInTurn = 256;
    for (std::size_t told = 0; told < sessionsInTurn && m_untoldSessions > 0 && !m_sessions.empty(); ++told) {
        --m_untoldSessions;
        m_sessions.splice(m_sessions.end(), m_sessions, m_sessions.begin());
        m_sessions.back().onSnapshotChanged();
    }
    if (m_untoldSessions > 0 && !m_sessions.empty())
        m_teller.start(0);
}

RequestContext Worker::contextAt(const IpAddress &address) const
{
    RequestContext context;
    context.snapshot = m_snapshot.get();
    context.address = addressLabel(address, m_snapshot->file().ipv6Prefix);
    return context;
}

void Worker::recordEviction(const RequestContext &context, const SentReply &sent)
{
    recordFault(Event::Kind::TurnedAway, context, sent, evictionCause);
}

void Worker::reportSockets(const ClientId &client, ClientReport &report) const
{
    for (const Session &session : m_sessions)
        session.reportSocket(client, report);
}

void Worker::drain()
{
    m_isDraining = true;
    for (auto next = m_sessions.begin(); next != m_sessions.end();)
        (next++)->drain();
}

void Worker::onLookupFault(const RequestContext &context, std::string_view fault)
{
    recordFault(Event::Kind::UpstreamFault, context, {}, fault);
}

std::shared_ptr<UpstreamPool> Worker::poolFor(const Route *route) const
{
    const std::string_view name = route ? std::string_view(route->upstream) : defaultUpstream;
    for (const auto *pools : {&m_pools, &m_droppedPools}) {
        for (const std::shared_ptr<UpstreamPool> &pool : *pools) {
            if (pool->settings().name == name)
                return pool;
        }
        // Any policy may lead to the default one, bound or not.
        if (name == defaultUpstream)
            break;
    }
    return nullptr;
}

void Worker::hold(std::unique_ptr<UpstreamCall> call, std::shared_ptr<UpstreamPool> pool,
                  RequestAdmission &admission)
{
    constexpr std::size_t maxHeld = 10'000;
    if (m_heldCalls.size() < maxHeld)
        new HeldCall(m_loop, m_heldCalls, std::move(call), std::move(pool), admission.snapshot(),
                     std::move(admission.grant()));
}

std::string Worker::newConnectionName()
{
    std::array<char, 16> digits{};
    return {digits.data(),
            std::to_chars(digits.data(), digits.data() + digits.size(), m_nextConnection++, 36).ptr};
}

const std::string &Worker::httpDate(WallTime now)
{
    if (const std::int64_t second = now.time_since_epoch() / 1s;
        std::exchange(m_dateSecond, second) != second)
        m_date = formatHttpDate(now);
    return m_date;
}

void Worker::updateTrust(Peer &peer) const
{
    if (std::exchange(peer.configVersion, m_configVersion) == m_configVersion)
        return;
    peer.isTrustedProxy = anyCovers(m_config.trustedProxies, peer.address);
    peer.addressHeader = m_config.clientAddressHeader;
}

} // namespace headgate
