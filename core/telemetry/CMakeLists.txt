headgate_library(telemetry
    SOURCES probe.cpp usage_tracker.cpp
    USES headgate_engine)
