headgate_library(control MOC
    SOURCES action_control.h monitoring.h policy_control.h
    USES headgate_action_model headgate_policy headgate_telemetry Qt6::Core)
