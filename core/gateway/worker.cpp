#include "core/gateway/worker.h"

#include "core/gateway/client_connection.h"
#include "core/gateway/exchange.h"

#include <random>

namespace headgate {

Session::Session(Worker &worker) : Task(worker.loop()), m_worker(worker)
{
    m_worker.m_sessions.push_back(*this);
    m_worker.m_probe.recordConnections(1);
}

void Session::onRetired()
{
    release();
    m_worker.m_sessions.erase(m_worker.m_sessions.iterator_to(*this));
    m_worker.m_probe.recordConnections(-1);
}

Worker::Worker(EventLoop &loop, const GatewayConfig &config, const GatewayServices &services)
    : m_loop(loop), m_config(config), m_services(services),
      m_ownStore(services.makeOwnStore ? services.makeOwnStore(loop) : nullptr),
      m_nextConnection(std::uint64_t(std::random_device()()) << 28)
{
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

void Worker::accept(std::intptr_t descriptor, const ListenerConfig &listener)
{
    ClientConnection::serve(*this, m_loop.adopt(descriptor, listener.tls.get()), listener);
}

void Worker::setSnapshot(std::shared_ptr<const Snapshot> snapshot)
{
    // Each request copies this pointer. With a count of its own, threads do not contend for one.
    const Snapshot *shared = snapshot.get();
    m_snapshot = {std::make_shared<std::shared_ptr<const Snapshot>>(std::move(snapshot)), shared};
    for (Session &session : m_sessions)
        session.onSnapshotChanged();
}

void Worker::drain()
{
    m_isDraining = true;
    for (auto next = m_sessions.begin(); next != m_sessions.end();)
        (next++)->drain();
}

std::optional<Token> Worker::resolveToken(std::string_view text, TokenLookup::Waiter &waiter)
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

void Worker::recordLookupFault(const Subject &subject, std::string_view fault)
{
    if (!fault.empty())
        m_probe.recordFault(Event::Kind::UpstreamFault, subject, {}, fault, clock().wallTime());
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

std::string &Worker::scratch()
{
    emptyAndTrim(m_scratch, 256 << 10);
    return m_scratch;
}

TaskPtr<Exchange> Worker::takeExchange()
{
    if (m_spareExchanges.empty())
        return TaskPtr<Exchange>(new Exchange(*this));
    TaskPtr<Exchange> exchange = std::move(m_spareExchanges.back());
    m_spareExchanges.pop_back();
    return exchange;
}

void Worker::recycle(TaskPtr<Exchange> exchange)
{
    constexpr std::size_t mostSpare = 256;
    exchange->release();
    if (m_spareExchanges.size() < mostSpare)
        m_spareExchanges.push_back(std::move(exchange));
}

} // namespace headgate
