headgate_library(gateway
    SOURCES connection_limiter.cpp exchange.cpp forward_auth.cpp forwarding.cpp gateway.cpp gateway_config.cpp
            grpc.cpp proxied_connection.cpp proxy.cpp request_ids.cpp request_reading.cpp request_reporter.cpp responder.cpp session.cpp
            token_resolver.cpp url_rewriting.cpp worker.cpp
            filters/warning_filter.cpp
            http1/http1_connection.cpp http1/http1_stream.cpp
            http2/http2_connection.cpp http2/http2_stream.cpp
            polling/engine_io.cpp polling/packet_run.cpp polling/polling_request.cpp
            polling/polling_sessions.cpp polling/upstream_poll.cpp
            relay/late_handshake.cpp relay/message_joiner.cpp relay/relay.cpp relay/socket_leg.cpp relay/socket_upgrade.cpp
            upstream/address_probe.cpp upstream/group_watcher.cpp upstream/http1_channel.cpp
            upstream/http2_channel.cpp upstream/shared_connection.cpp upstream/idle_connections.cpp
            upstream/token_lookup.cpp upstream/upstream_address.cpp upstream/upstream_call.cpp
            upstream/upstream_group.cpp upstream/upstream_pool.cpp
    USES headgate_admission headgate_http headgate_http2  headgate_net headgate_request_log headgate_settings
        headgate_telemetry headgate_websocket
    PRIVATE PkgConfig::XxHash)
