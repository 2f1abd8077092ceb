headgate_library(history
    SOURCES answer_history.cpp cell_block.cpp client_history.cpp event_index.cpp event_log.cpp event_search.cpp
            history.cpp history_schema.cpp history_tables.cpp name_registry.cpp series_history.cpp tally_table.cpp
    USES Boost::headers headgate_database headgate_telemetry Qt6::Core)
