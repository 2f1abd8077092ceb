find_package(SQLite3 3.35 REQUIRED)
headgate_library(history
    SOURCES database.cpp history.cpp history_tables.cpp
    USES headgate_telemetry Qt6::Core
    PRIVATE SQLite::SQLite3)
