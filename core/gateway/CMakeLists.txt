headgate_library(gateway
    SOURCES acceptor.cpp census.cpp client_connection.cpp exchange.cpp exchange_answer.cpp exchange_upgrade.cpp
            forwarding.cpp gateway.cpp gateway_config.cpp late_handshake.cpp question.cpp relay.cpp request_reading.cpp
            socket_leg.cpp store_call.cpp token_lookup.cpp upstream_call.cpp upstream_pool.cpp warning_filter.cpp
            worker.cpp
    USES headgate_engine headgate_http headgate_net headgate_recording headgate_settings headgate_telemetry headgate_websocket)
