headgate_library(runtime
    SOURCES action_keeper.cpp local_control.cpp monitor.cpp policy_keeper.cpp runtime.cpp serving.cpp
            shared_document.cpp stores.cpp traffic_tap.cpp tuner.cpp
    USES headgate_actions headgate_control headgate_gateway headgate_history headgate_key_ring headgate_redis
         headgate_tuning)
