headgate_library(control MOC
    SOURCES control.h finding.h key_action.cpp
    USES headgate_policy Qt6::Core
    PRIVATE headgate_engine)
