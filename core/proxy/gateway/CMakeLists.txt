headgate_library(gateway
    SOURCES connection_limiter.cpp exchange.cpp exchange_answer.cpp exchange_upgrade.cpp forwarding.cpp gateway.cpp
            gateway_config.cpp question.cpp store_call.cpp warning_filter.cpp worker.cpp
            http1/client_connection.cpp http1/request_reading.cpp
            relay/late_handshake.cpp relay/relay.cpp relay/socket_leg.cpp
            upstream/token_lookup.cpp upstream/upstream_call.cpp upstream/upstream_pool.cpp
    USES headgate_engine headgate_http headgate_net headgate_recording headgate_settings headgate_telemetry
         headgate_websocket)
