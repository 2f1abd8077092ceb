headgate_library(alerts
    SOURCES alert_rules.cpp flood_watch.cpp quota_watch.cpp refusal_watch.cpp upstream_watch.cpp
    USES headgate_telemetry)

add_subdirectory(webhook)
