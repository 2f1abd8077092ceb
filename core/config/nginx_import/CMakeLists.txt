headgate_library(nginx_import
    SOURCES nginx_import.cpp nginx_keys.cpp nginx_limits.cpp nginx_locations.cpp nginx_paths.cpp nginx_servers.cpp
            nginx_survey.cpp nginx_syntax.cpp
    USES headgate_policy
    PRIVATE Qt6::Core)
