// The settings as network threads need them, with their files read. Immutable, so shared between threads.
#pragma once

#include "core/config/settings/settings.h"
#include "core/proxy/net/event_loop.h"
#include "core/proxy/net/tls_context.h"

namespace headgate {

class UpstreamGroup;

struct ListenerConfig {
    Endpoint address;
    std::shared_ptr<const TlsServer> tls;
    bool decides = false;
    bool hasProxyProtocol = false;
    bool takesHttp2 = true;
    bool compressesMessages = false;

    static Result<ListenerConfig> from(const ListenerSettings &settings);
};

struct GatewayConfig {
    std::vector<ListenerConfig> listeners;
    std::vector<std::shared_ptr<UpstreamGroup>> upstreams;
    std::vector<AddressRange> trustedProxies;
    std::string clientAddressHeader; ///< Empty for X-Forwarded-For.
    bool takesClientsRequestIds = true;
    Timeouts timeouts;
    Limits limits;
    int workers = 1;
    LookupSettings lookup;
    std::shared_ptr<UpstreamGroup> lookupService; ///< Null if there is none.

    static Result<GatewayConfig> from(const Settings &settings);
    /// The upstreams, and the service.
    [[nodiscard]] std::vector<std::shared_ptr<UpstreamGroup>> groups() const;
};

} // namespace headgate
