headgate_library(control MOC
    SOURCES action_control.h api_key_control.cpp monitoring.h policy_control.h usage_reports.cpp
    USES headgate_action_model headgate_api_keys headgate_policy headgate_telemetry Qt6::Core)
