headgate_library(runtime
    SOURCES action_keeper.cpp change_events.cpp client_standing.cpp local_control.cpp monitor.cpp node_directory.cpp
            policy_keeper.cpp reporter.cpp runtime.cpp serving.cpp shared_document.cpp stores.cpp traffic_tap.cpp
            tuner.cpp
    USES headgate_actions headgate_alerts headgate_control headgate_gateway headgate_history headgate_key_ring
         headgate_redis headgate_tuning)
