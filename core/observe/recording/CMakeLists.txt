find_package(ZLIB REQUIRED)
headgate_library(recording
    SOURCES digest_cache.cpp record_codec.cpp recorder.cpp recorder_lane.cpp recording_file.cpp redaction.cpp
    USES headgate_engine Qt6::Core
    PRIVATE PkgConfig::XxHash ZLIB::ZLIB)
