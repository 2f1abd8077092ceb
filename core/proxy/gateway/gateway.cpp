#include "core/proxy/gateway/gateway.h"

#include "core/proxy/gateway/polling/polling_sessions.h"
#include "core/proxy/gateway/upstream/group_watcher.h"
#include "core/proxy/gateway/worker.h"
#include "core/proxy/net/acceptor_set.h"
#include "core/proxy/net/platform.h"

namespace headgate {

Gateway::Gateway(GatewayConfig config, GatewayServices services)
    : m_config(std::move(config)), m_services(std::move(services)), m_connections(m_config.limits),
      m_budget(m_config.limits.bufferedBytes), m_pollingSessions(std::make_unique<PollingSessions>()),
      m_lanes(m_config.workers),
      m_acceptors(std::make_unique<AcceptorSet>(
          [this](std::intptr_t descriptor, std::size_t index) { handOver(descriptor, m_listeners[index]); }))
{
    for (Lane &lane : m_lanes) {
        lane.thread = std::make_unique<NetworkThread>(concat("network-", &lane - m_lanes.data()),
                                                      m_services.clock, m_services.transport);
        lane.thread->call([&] {
            lane.thread->loop().setBudget(m_budget);
            lane.worker = std::make_unique<Worker>(lane.thread->loop(), m_config, m_services, m_connections,
                                                   *m_pollingSessions);
        });
    }
    watchGroups();
}

Gateway::~Gateway()
{
    stopAccepting();
    m_lanes.front().thread->call([this] { m_watchers.clear(); });
    onEachWorker([](Worker &worker) { worker.dropSessions(); });
    for (Lane &lane : m_lanes)
        lane.thread->call([&lane] { lane.worker.reset(); });
}

Result<std::vector<Endpoint>> Gateway::listen()
{
    Result<std::vector<Endpoint>> addresses = bind(m_config.listeners);
    if (addresses)
        startAccepting();
    return addresses;
}

Result<std::vector<Endpoint>> Gateway::reconfigure(GatewayConfig config)
{
    Result<std::vector<Endpoint>> addresses = bind(config.listeners);
    if (!addresses)
        return addresses;
    for (const std::shared_ptr<UpstreamGroup> &group : config.groups()) {
        for (const std::shared_ptr<UpstreamGroup> &earlier : m_config.groups()) {
            if (earlier->settings().name == group->settings().name)
                group->inheritFrom(*earlier);
        }
    }
    m_config = std::move(config);
    watchGroups();
    m_connections.setLimits(m_config.limits);
    m_budget.setMaxBytes(m_config.limits.bufferedBytes);
    onEachWorker([this](Worker &worker) { worker.setConfig(m_config); });
    startAccepting();
    return addresses;
}

Result<std::vector<Endpoint>> Gateway::bind(const std::vector<ListenerConfig> &listeners)
{
    std::vector<Endpoint> asked;
    std::ranges::transform(listeners, std::back_inserter(asked), &ListenerConfig::address);
    Result<std::vector<Endpoint>> bound = Error{};
    m_lanes.front().thread->call([&] { bound = m_acceptors->prepare(asked); });
    return bound;
}

void Gateway::startAccepting()
{
    m_lanes.front().thread->call([this] {
        m_listeners = m_config.listeners;
        m_acceptors->commit();
    });
}

void Gateway::watchGroups()
{
    NetworkThread &thread = *m_lanes.front().thread;
    thread.call([&] {
        m_watchers.clear();
        for (const std::shared_ptr<UpstreamGroup> &group : m_config.groups())
            m_watchers.push_back(std::make_unique<GroupWatcher>(thread.loop(), group, m_services.lookUp,
                                                                m_config.timeouts.connect));
    });
}

void Gateway::handOver(std::intptr_t descriptor, const ListenerConfig &listener)
{
    Lane &lane = m_lanes[m_accepted++ % m_lanes.size()];
    if (&lane == &m_lanes.front())
        lane.worker->accept(descriptor, listener);
    else
        lane.thread->post([&lane, descriptor, listener] { lane.worker->accept(descriptor, listener); });
}

void Gateway::stopAccepting()
{
    m_lanes.front().thread->call([this] { m_acceptors->close(); });
}

void Gateway::onEachWorker(const std::function<void(Worker &)> &action)
{
    for (Lane &lane : m_lanes)
        lane.thread->call([&] { action(*lane.worker); });
}

void Gateway::setSnapshot(const std::shared_ptr<const Snapshot> &snapshot)
{
    onEachWorker([&snapshot](Worker &worker) { worker.setSnapshot(snapshot); });
}

void Gateway::setTokenRules(const std::shared_ptr<const TokenRules> &rules)
{
    onEachWorker([&rules](Worker &worker) { worker.setTokenRules(rules); });
}

void Gateway::setAccessLog(const std::shared_ptr<AccessLogWriter> &log)
{
    onEachWorker([&log](Worker &worker) { worker.reporter().setLog(log); });
}

void Gateway::drain()
{
    stopAccepting();
    onEachWorker([](Worker &worker) { worker.drain(); });
}

bool Gateway::isDrained()
{
    bool drained = true;
    onEachWorker([&drained](Worker &worker) { drained = drained && worker.isIdle(); });
    return drained;
}

void Gateway::reportSockets(const ClientId &client, ClientReport &report)
{
    onEachWorker([&](const Worker &worker) { worker.reportSockets(client, report); });
}

std::vector<AddressHealth> Gateway::addresses() const
{
    std::vector<AddressHealth> all;
    for (const std::shared_ptr<UpstreamGroup> &group : m_config.upstreams)
        std::ranges::move(group->health(), std::back_inserter(all));
    return all;
}

void Gateway::setWatchingUsage(bool watching)
{
    for (Lane &lane : m_lanes)
        lane.worker->stats().setWatchingUsage(watching);
}

void Gateway::collect(Findings &findings)
{
    for (Lane &lane : m_lanes)
        lane.worker->stats().collect(findings);
    constexpr std::size_t worthReturning = 16 << 20;
    const MemoryBudget::Usage usage = m_budget.takeUsage();
    findings.activity.bufferedBytes = usage.bytes;
    findings.activity.addresses = addresses();
    m_peakBytes = std::max(m_peakBytes, usage.peakBytes);
    if (m_peakBytes >= usage.bytes + worthReturning) {
        returnFreedMemory();
        m_peakBytes = usage.bytes;
    }
    std::stable_sort(findings.activity.events.begin(), findings.activity.events.end(),
                     [](const Event &a, const Event &b) { return a.time < b.time; });
}

} // namespace headgate
