headgate_library(control MOC
    SOURCES control.h
    USES headgate_action_model headgate_policy headgate_telemetry Qt6::Core)
