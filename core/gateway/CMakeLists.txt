headgate_library(gateway
    SOURCES acceptor.cpp client_connection.cpp exchange.cpp forwarding.cpp gateway.cpp gateway_config.cpp
            request_reading.cpp store_call.cpp tunnel.cpp upstream_call.cpp upstream_pool.cpp worker.cpp
    USES headgate_engine headgate_http headgate_net headgate_settings headgate_telemetry)
