find_package(ZLIB REQUIRED)
headgate_library(recording
    SOURCES record_codec.cpp recorder.cpp recorder_lane.cpp recording_file.cpp redaction.cpp
    USES headgate_engine Qt6::Core
    PRIVATE ZLIB::ZLIB)
