headgate_library(history
    SOURCES history.cpp history_tables.cpp
    USES headgate_database headgate_telemetry Qt6::Core)
