headgate_library(deployment
    SOURCES deployment.cpp
    USES headgate_policy headgate_settings
    PRIVATE headgate_engine Qt6::Core)
