headgate_library(runtime
    SOURCES access_log_keeper.cpp action_keeper.cpp api_key_keeper.cpp api_key_plan.cpp ban_keeper.cpp
        change_events.cpp client_standing.cpp counter_keeper.cpp loaded_settings.cpp
            counter_names.cpp local_control.cpp monitor.cpp node_directory.cpp policy_keeper.cpp reporter.cpp
            runtime.cpp serving.cpp shared_document.cpp stores.cpp traffic_tap.cpp tuner.cpp usage_reporter.cpp
    USES headgate_actions headgate_alerts headgate_control headgate_gateway headgate_history headgate_key_ring
         headgate_ledger headgate_redis headgate_request_log headgate_tuning headgate_webhook)
