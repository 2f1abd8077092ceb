headgate_library(settings
    SOURCES environment.cpp redis_url.cpp settings_reader.cpp settings_shape.cpp upstream_reader.cpp
    USES headgate_document headgate_policy
    PRIVATE Qt6::Core)
