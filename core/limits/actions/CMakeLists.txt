headgate_library(actions
    SOURCES key_action_store.cpp action_file.cpp action_record.cpp key_actions.cpp overlay_builder.cpp shared_actions.cpp
    USES headgate_action_model headgate_engine headgate_records headgate_telemetry)

add_subdirectory(model)
