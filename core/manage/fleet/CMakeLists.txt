headgate_library(fleet
    SOURCES fleet_reports.cpp merging.cpp
    USES headgate_control)
