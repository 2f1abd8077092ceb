#include "core/proxy/gateway/gateway_config.h"

#include "core/base/text.h"

#include <QThread>

namespace headgate {

Result<ListenerConfig> ListenerConfig::from(const ListenerSettings &settings)
{
    const auto tls =
        settings.usesTls() ? TlsServer::open(settings.certificates) : std::shared_ptr<const TlsServer>();
    if (!tls)
        return tls.error();
    return ListenerConfig{settings.address, *tls, settings.decides, settings.hasProxyProtocol};
}

Result<UpstreamConfig> UpstreamConfig::from(const UpstreamSettings &settings)
{
    const auto tls = settings.url.tls ? TlsClient::open(settings.serverName, settings.caFile)
                                      : std::shared_ptr<const TlsClient>();
    if (!tls)
        return tls.error();
    return UpstreamConfig{settings, {settings.url.endpoint.host, settings.url.endpoint.port, *tls}};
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
        Result<UpstreamConfig> ready = UpstreamConfig::from(upstream);
        if (!ready)
            return ready.error();
        config.upstreams.push_back(*std::move(ready));
    }
    config.lookup = settings.lookup;
    if (settings.lookup.service) {
        Result<UpstreamConfig> service = UpstreamConfig::from(*settings.lookup.service);
        if (!service)
            return service.error();
        config.lookupService = *std::move(service);
    }
    return config;
}

} // namespace headgate
