headgate_library(settings
    SOURCES redis_url.cpp settings_reader.cpp settings_shape.cpp
    USES headgate_document
    PRIVATE Qt6::Core)
