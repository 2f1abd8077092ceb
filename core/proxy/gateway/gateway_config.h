// The settings as network threads need them, with their files read. Immutable, so shared between threads.
#pragma once

#include "core/config/settings/settings.h"
#include "core/proxy/net/event_loop.h"
#include "core/proxy/net/tls_context.h"

namespace headgate {

struct ListenerConfig {
    Endpoint address;
    std::shared_ptr<const TlsServer> tls;
    bool decides = false;
    bool hasProxyProtocol = false;

    static Result<ListenerConfig> from(const ListenerSettings &settings);
};

struct UpstreamConfig {
    UpstreamSettings settings;
    Destination destination;

    static Result<UpstreamConfig> from(const UpstreamSettings &settings);
};

struct GatewayConfig {
    std::vector<ListenerConfig> listeners;
    std::vector<UpstreamConfig> upstreams;
    std::vector<AddressRange> trustedProxies;
    std::string clientAddressHeader; ///< Empty for X-Forwarded-For.
    bool takesClientsRequestIds = true;
    Timeouts timeouts;
    Limits limits;
    int workers = 1;
    LookupSettings lookup;
    std::optional<UpstreamConfig> lookupService;

    static Result<GatewayConfig> from(const Settings &settings);
};

} // namespace headgate
