headgate_library(http
    SOURCES message_reader.cpp message_writer.cpp
    USES headgate_base)
