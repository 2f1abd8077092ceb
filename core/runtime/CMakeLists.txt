headgate_library(runtime
    SOURCES action_book.cpp key_ring.cpp local_control.cpp monitor.cpp runtime.cpp runtime_actions.cpp
            settings_check.cpp
    USES headgate_control headgate_gateway headgate_history headgate_redis)
