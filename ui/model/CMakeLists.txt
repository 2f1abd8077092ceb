target_sources(headgate_ui PRIVATE
    actions_in_force.cpp fleet.cpp gateway_session.cpp health.cpp impact_analysis.cpp navigator.h notices.cpp policy_document.cpp
    policy_draft.cpp policy_history.cpp policy_store.cpp poller.cpp preferences.cpp recovery.cpp
    saved_gateways.cpp settings_store.cpp time_selection.cpp traffic_source.cpp workspace.cpp write_guard.cpp)
