headgate_library(settings
    SOURCES environment.cpp redis_url.cpp settings_reader.cpp settings_shape.cpp
    USES headgate_document
    PRIVATE Qt6::Core)
