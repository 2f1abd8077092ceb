# These calls are few and wait for the network, so their many templates are optimised less, which compiles sooner.
headgate_headers(admin OPTIONS $<$<CONFIG:Release>:-O1>)
set(headers admin)

headgate_library(admin_client MOC
    SOURCES client/admin_access.cpp client/admin_client.cpp client/admin_stream.cpp client/admin_token.cpp
            client/remote_control.cpp client/remote_policy.cpp
    USES headgate_control headgate_net headgate_settings)

headgate_library(admin
    SOURCES admin_config.cpp admin_connection.cpp admin_listener.cpp
        admin_request.cpp admin_routes.cpp admin_server.cpp
    USES headgate_admin_client headgate_http
    PRIVATE headgate_deployment OpenSSL::Crypto)
qt_add_resources(headgate_admin openapi PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources
    FILES ${PROJECT_SOURCE_DIR}/resources/openapi.yaml)
