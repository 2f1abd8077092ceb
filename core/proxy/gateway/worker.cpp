#include "core/proxy/gateway/worker.h"

#include "core/limits/engine/key_label.h"
#include "core/proxy/gateway/http1/http1_connection.h"
#include "core/proxy/gateway/http1/http1_stream.h"

#include <random>

namespace headgate {

Worker::Worker(EventLoop &loop, const GatewayConfig &config, const GatewayServices &services,
               ConnectionLimiter &connections)
    : AdmissionHost(services.recorder ? &services.recorder->addLane() : nullptr), m_loop(loop),
      m_config(config), m_services(services), m_connections(connections),
      m_ownStore(services.makeOwnStore ? services.makeOwnStore(loop) : nullptr),
      m_nextConnection(std::uint64_t(std::random_device()()) << 28)
{
    m_teller.setSingleShot(true);
    m_teller.callOnTimeout([this] { tellSessions(); });
    for (const UpstreamConfig &upstream : config.upstreams)
        m_pools.emplace_back(loop, upstream, config.timeouts);
    if (config.lookupService)
        m_lookup.emplace(loop, *config.lookupService, config, services.clock);
}

Worker::~Worker()
{
    while (!m_sessions.empty())
        m_sessions.front().retire();
}

void Worker::add(Session &session)
{
    m_sessions.push_back(session);
    m_stats.recordConnections(1);
}

void Worker::remove(Session &session)
{
    m_sessions.erase(m_sessions.iterator_to(session));
    m_stats.recordConnections(-1);
}

void Worker::accept(std::intptr_t descriptor, const ListenerConfig &listener)
{
    StreamPtr stream = m_loop.adopt(descriptor, listener.tls.get());
    const IpAddress client = stream->peer();
    std::optional<IpAddress> counted;
    if (!anyCovers(m_config.trustedProxies, client))
        counted = client.masked(clientBits(client, m_snapshot->file().ipv6Prefix));
    std::variant<ConnectionLimiter::Permit, ConnectionLimiter::Full> permit = m_connections.enter(counted);
    if (const auto *full = std::get_if<ConnectionLimiter::Full>(&permit))
        return turnAway(std::move(stream), client, *full);
    stream->keep(std::get<ConnectionLimiter::Permit>(std::move(permit)));
    Http1Connection::serve(*this, std::move(stream), client, listener);
}

void Worker::turnAway(StreamPtr stream, const IpAddress &client, ConnectionLimiter::Full full)
{
    // Telling a client why holds its connection for a moment, so a flood is not told.
    constexpr std::size_t maxBeingTold = 1000;
    const SentReply sent = full == ConnectionLimiter::Full::Gateway
                               ? SentReply{503, "The gateway has too many connections"}
                               : SentReply{429, "Your address has too many connections"};
    const WallTime now = clock().wallTime();
    m_stats.recordFault(Event::Kind::TurnedAway, contextAt(client), sent,
                        full == ConnectionLimiter::Full::Gateway ? "limits.connections is reached"
                                                                 : "limits.connectionsPerAddress is reached",
                        now);
    if (m_loop.closingStreams() >= maxBeingTold)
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
    m_stats.recordFault(Event::Kind::TurnedAway, context, sent, evictionCause, clock().wallTime());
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

std::optional<Token> Worker::resolveToken(std::string_view text, TokenWaiter &waiter)
{
    if (text.empty())
        return Token();
    Token token = m_verifier.verify(text, clock().wallTime());
    if (token.state == TokenState::UnknownKey)
        m_services.onUnknownKey();
    if (m_lookup && (token.state == TokenState::Malformed || token.state == TokenState::UnknownKey))
        return m_lookup->ask(text, waiter);
    return token;
}

void Worker::onLookupFault(const RequestContext &context, std::string_view fault)
{
    m_stats.recordFault(Event::Kind::UpstreamFault, context, {}, fault, clock().wallTime());
}

UpstreamPool *Worker::poolFor(const Route *route)
{
    const std::string_view name = route ? std::string_view(route->upstream) : defaultUpstream;
    const auto pool = std::find_if(m_pools.begin(), m_pools.end(), [name](const UpstreamPool &candidate) {
        return candidate.settings().name == name;
    });
    return pool == m_pools.end() ? nullptr : &*pool;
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

TaskPtr<Http1Stream> Worker::takeStream()
{
    if (m_spareStreams.empty())
        return TaskPtr<Http1Stream>(new Http1Stream(*this));
    TaskPtr<Http1Stream> stream = std::move(m_spareStreams.back());
    m_spareStreams.pop_back();
    return stream;
}

void Worker::recycle(TaskPtr<Http1Stream> stream)
{
    constexpr std::size_t maxSpare = 256;
    stream->exchange().release();
    if (m_spareStreams.size() < maxSpare)
        m_spareStreams.push_back(std::move(stream));
}

} // namespace headgate
