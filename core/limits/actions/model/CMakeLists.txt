# What an action is. A console needs this, and none of the rest.
headgate_library(action_model
    SOURCES key_action.cpp key_action_edits.cpp
    USES headgate_policy
    PRIVATE headgate_engine)
