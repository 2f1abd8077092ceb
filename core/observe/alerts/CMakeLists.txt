headgate_library(alerts
    SOURCES address_watch.cpp alert_rules.cpp flood_watch.cpp quota_watch.cpp refusal_watch.cpp upstream_watch.cpp
        wait_watch.cpp
    USES headgate_telemetry)

add_subdirectory(webhook)
