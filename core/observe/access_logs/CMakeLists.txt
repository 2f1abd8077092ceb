find_package(ZLIB REQUIRED)

headgate_library(access_logs
    SOURCES access_log.cpp envelope.cpp field_names.cpp json_line.cpp known_layouts.cpp line_fields.cpp line_parser.cpp
            line_reader.cpp log_fields.cpp log_file.cpp log_layout.cpp sorting_window.cpp text_line.cpp
    USES headgate_base Qt6::Core
    PRIVATE PkgConfig::RapidJSON ZLIB::ZLIB)
