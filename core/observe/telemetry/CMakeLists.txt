headgate_library(telemetry
    SOURCES answer_counts.cpp client_tally.cpp event_filter.cpp route_tally.cpp shown_text.cpp time_range.cpp 
            usage_ranking.cpp usage_tracker.cpp worker_stats.cpp
    USES headgate_engine
    PRIVATE PkgConfig::XxHash)
