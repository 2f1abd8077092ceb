headgate_library(checks
    SOURCES jwt_check.cpp listener_check.cpp settings_check.cpp upstream_check.cpp
    USES headgate_control
    PRIVATE headgate_runtime)
