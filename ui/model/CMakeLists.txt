target_sources(headgate_ui PRIVATE
    gateway_session.cpp notices.cpp policy_document.cpp policy_draft.cpp policy_history.cpp preferences.cpp recovery.cpp
    settings_store.cpp workspace.cpp)
