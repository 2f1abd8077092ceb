// The settings as network threads need them, with their files read. Immutable, so shared between threads.
#pragma once

#include "core/config/settings/settings.h"
#include "core/proxy/net/event_loop.h"
#include "core/proxy/net/tls.h"

namespace headgate {

struct ListenerConfig {
    Endpoint address;
    TlsConfiguration tls;
    bool decides = false;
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
    Timeouts timeouts;
    Limits limits;
    int workers = 1;
    LookupSettings lookup;
    std::optional<UpstreamConfig> lookupService;

    static Result<GatewayConfig> from(const Settings &settings);
};

} // namespace headgate
