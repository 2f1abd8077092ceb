headgate_library(ledger
    SOURCES counter_file.cpp ledger.cpp
    USES headgate_database headgate_limiter
    PRIVATE PkgConfig::XxHash)
