headgate_library(request_log
    SOURCES access_line.cpp access_log_search.cpp access_log_writer.cpp
    USES headgate_telemetry
    PRIVATE Qt6::Core)
