target_sources(headgate_ui PRIVATE policy_draft.cpp policy_history.cpp preferences.cpp settings_store.cpp workspace.cpp)
