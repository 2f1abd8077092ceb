find_package(ZLIB REQUIRED)

headgate_library(access_logs
    SOURCES access_log.cpp envelope.cpp json_line.cpp line_reader.cpp log_fields.cpp log_file.cpp sorting_window.cpp
            text_line.cpp
    USES headgate_base Qt6::Core
    PRIVATE PkgConfig::RapidJSON ZLIB::ZLIB)
