headgate_library(webhook
    SOURCES webhook.cpp webhook_outbox.cpp webhook_target.cpp
    USES headgate_net headgate_records headgate_settings headgate_telemetry
    PRIVATE Qt6::Network)
