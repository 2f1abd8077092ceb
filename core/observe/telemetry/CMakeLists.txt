headgate_library(telemetry
    SOURCES event_filter.cpp worker_stats.cpp route_tally.cpp usage_ranking.cpp usage_tracker.cpp
    USES headgate_engine
    PRIVATE PkgConfig::XxHash)
