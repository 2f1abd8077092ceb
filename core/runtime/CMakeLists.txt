headgate_library(runtime
    SOURCES key_ring.cpp local_control.cpp runtime.cpp settings_check.cpp
    USES headgate_control headgate_gateway)
