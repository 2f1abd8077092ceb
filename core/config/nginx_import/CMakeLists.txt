headgate_library(nginx_import
    SOURCES nginx_condition.cpp nginx_expression.cpp nginx_files.cpp nginx_import.cpp nginx_keys.cpp
            nginx_limits.cpp nginx_locations.cpp
            nginx_notes.cpp nginx_parser.cpp nginx_redirects.cpp nginx_regex.cpp nginx_routes.cpp nginx_servers.cpp
            nginx_survey.cpp nginx_syntax.cpp nginx_variables.cpp
    USES headgate_policy
    PRIVATE Qt6::Core)
