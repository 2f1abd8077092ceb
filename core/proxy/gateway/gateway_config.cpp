#include "core/proxy/gateway/gateway_config.h"

#include "core/base/text.h"
#include "core/proxy/gateway/upstream/upstream_group.h"

#include <QThread>

namespace headgate {

Result<ListenerConfig> ListenerConfig::from(const ListenerSettings &settings)
{
    const auto tls =
        settings.usesTls() ? TlsServer::open(settings.certificates) : std::shared_ptr<const TlsServer>();
    if (!tls)
        return tls.error();
    return ListenerConfig{settings.address,    *tls,
                          settings.decides,    settings.hasProxyProtocol,
                          settings.takesHttp2, settings.compressesMessages};
}

Result<GatewayConfig> GatewayConfig::from(const Settings &settings)
{
    constexpr int maxDefaultWorkers = 8;
    GatewayConfig config{
        .trustedProxies = settings.trustedProxies,
        .clientAddressHeader = equalsIgnoringCase(settings.clientAddressHeader, "X-Forwarded-For")
                                   ? ""
                                   : settings.clientAddressHeader,
        .takesClientsRequestIds = settings.takesClientsRequestIds,
        .timeouts = settings.timeouts,
        .limits = settings.limits,
        .workers = settings.workers.value_or(std::min(QThread::idealThreadCount(), maxDefaultWorkers))};
    if (settings.trustedProxies.empty() && !config.clientAddressHeader.empty())
        return Error{
            R"("clientAddressHeader" is believed only from a trusted proxy: list yours under "trustedProxies")"};
    for (const ListenerSettings &listener : settings.listeners) {
        if (listener.hasProxyProtocol && settings.trustedProxies.empty())
            return Error{concat(
                "the listener ", listener.address.text(),
                R"( has "proxyProtocol", but no proxy is trusted: list the load balancer under "trustedProxies")")};
        Result<ListenerConfig> ready = ListenerConfig::from(listener);
        if (!ready)
            return ready.error();
        config.listeners.push_back(*std::move(ready));
    }
    for (const UpstreamSettings &upstream : settings.upstreams) {
        Result<std::shared_ptr<UpstreamGroup>> ready = UpstreamGroup::open(upstream);
        if (!ready)
            return ready.error();
        config.upstreams.push_back(*std::move(ready));
    }
    config.lookup = settings.lookup;
    if (settings.lookup.service) {
        Result<std::shared_ptr<UpstreamGroup>> service = UpstreamGroup::open(*settings.lookup.service);
        if (!service)
            return service.error();
        config.lookupService = *std::move(service);
    }
    return config;
}

std::vector<std::shared_ptr<UpstreamGroup>> GatewayConfig::groups() const
{
    std::vector<std::shared_ptr<UpstreamGroup>> all = upstreams;
    if (lookupService)
        all.push_back(lookupService);
    return all;
}

} // namespace headgate
