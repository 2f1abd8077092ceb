#include "core/proxy/gateway/gateway_config.h"

#include <QThread>

namespace headgate {

Result<UpstreamConfig> UpstreamConfig::from(const UpstreamSettings &settings)
{
    const Result<TlsConfiguration> tls = settings.url.tls ? clientTls(settings.caFile) : TlsConfiguration();
    if (!tls)
        return tls.error();
    return UpstreamConfig{
        settings, {settings.url.endpoint.host, settings.url.endpoint.port, *tls, settings.serverName}};
}

Result<GatewayConfig> GatewayConfig::from(const Settings &settings)
{
    constexpr int maxDefaultWorkers = 8;
    GatewayConfig config{
        .trustedProxies = settings.trustedProxies,
        .timeouts = settings.timeouts,
        .limits = settings.limits,
        .workers = settings.workers.value_or(std::min(QThread::idealThreadCount(), maxDefaultWorkers))};
    for (const ListenerSettings &listener : settings.listeners) {
        const Result<TlsConfiguration> tls = listener.certificateFile.empty()
                                                 ? TlsConfiguration()
                                                 : serverTls(listener.certificateFile, listener.keyFile);
        if (!tls)
            return tls.error();
        config.listeners.push_back({listener.address, *tls, listener.decides});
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
