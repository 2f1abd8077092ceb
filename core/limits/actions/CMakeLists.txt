headgate_library(actions
    SOURCES key_action_store.cpp action_file.cpp action_record.cpp key_actions.cpp overlay_builder.cpp shared_actions.cpp
    USES headgate_action_model headgate_database headgate_engine headgate_redis headgate_telemetry)
qt_add_resources(headgate_actions actions PREFIX / FILES actions.lua)

add_subdirectory(model)
