headgate_library(demo
    SOURCES crowd.cpp demo.cpp demo_clients.cpp demo_past.cpp demo_upstream.cpp
    USES headgate_control
    PRIVATE headgate_http headgate_identity headgate_runtime Qt6::WebSockets)
qt_add_resources(headgate_demo demo PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources
    FILES ${PROJECT_SOURCE_DIR}/resources/demo/policy.json)
