#include "core/proxy/gateway/gateway.h"

#include "core/proxy/gateway/worker.h"
#include "core/proxy/net/acceptor.h"
#include "core/proxy/net/platform.h"

namespace headgate {

Gateway::Gateway(GatewayConfig config, GatewayServices services)
    : m_config(std::move(config)), m_services(std::move(services)), m_connections(m_config.limits),
      m_budget(m_config.limits.bufferedBytes), m_lanes(m_config.workers)
{
    for (Lane &lane : m_lanes) {
        lane.thread = std::make_unique<NetworkThread>(concat("network-", &lane - m_lanes.data()),
                                                      m_services.clock, m_services.transport);
        lane.thread->call([&] {
            lane.thread->loop().setBudget(m_budget);
            lane.worker = std::make_unique<Worker>(lane.thread->loop(), m_config, m_services, m_connections);
        });
    }
}

Gateway::~Gateway()
{
    stopAccepting();
    for (Lane &lane : m_lanes)
        lane.thread->call([&lane] { lane.worker.reset(); });
}

Result<std::vector<Endpoint>> Gateway::listen()
{
    Result<std::vector<Endpoint>> addresses = std::vector<Endpoint>();
    m_lanes.front().thread->call([&] {
        for (const ListenerConfig &listener : m_config.listeners) {
            m_acceptors.push_back(std::make_unique<Acceptor>(
                [this, &listener](qintptr descriptor) { handOver(descriptor, listener); }));
            const Result<Endpoint> address = m_acceptors.back()->open(listener.address);
            if (!address) {
                addresses = address.error();
                m_acceptors.clear();
                return;
            }
            addresses->push_back(*address);
        }
    });
    return addresses;
}

void Gateway::handOver(std::intptr_t descriptor, const ListenerConfig &listener)
{
    Lane &lane = m_lanes[m_accepted++ % m_lanes.size()];
    const auto accept = [&lane, descriptor, &listener] { lane.worker->accept(descriptor, listener); };
    if (&lane == &m_lanes.front())
        accept();
    else
        lane.thread->post(accept);
}

void Gateway::stopAccepting()
{
    m_lanes.front().thread->call([this] { m_acceptors.clear(); });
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
    m_peakBytes = std::max(m_peakBytes, usage.peakBytes);
    if (m_peakBytes >= usage.bytes + worthReturning) {
        returnFreedMemory();
        m_peakBytes = usage.bytes;
    }
    std::stable_sort(findings.activity.events.begin(), findings.activity.events.end(),
                     [](const Event &a, const Event &b) { return a.time < b.time; });
}

} // namespace headgate
