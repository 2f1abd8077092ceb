headgate_library(settings_checks
    SOURCES jwt_check.cpp listener_check.cpp settings_check.cpp upstream_check.cpp
    USES headgate_control headgate_net headgate_settings
    PRIVATE headgate_key_ring headgate_redis headgate_webhook Qt6::Network)
