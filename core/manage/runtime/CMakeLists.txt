headgate_library(runtime
    SOURCES local_control.cpp monitor.cpp runtime.cpp runtime_actions.cpp
            runtime_policy.cpp runtime_tuning.cpp shared_document.cpp traffic_tap.cpp
    USES headgate_actions headgate_control headgate_gateway headgate_history headgate_key_ring headgate_redis headgate_tuning)
