add_subdirectory(demo)

if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    pkg_check_modules(Systemd REQUIRED libsystemd)
endif()
headgate_library(service_manager SOURCES service_manager.cpp USES headgate_net PRIVATE ${Systemd_LINK_LIBRARIES})

headgate_library(launch
    SOURCES command_line.cpp launch.cpp log.cpp
    USES headgate_policy headgate_settings Qt6::Core)
target_compile_definitions(headgate_launch PRIVATE HEADGATE_VERSION="${PROJECT_VERSION}")

headgate_library(admin_service
    SOURCES admin_service.cpp attach_options.cpp
    USES headgate_admin headgate_launch headgate_metrics)

headgate_library(serve
    SOURCES activity_log.cpp commands/serve.cpp reload_socket.cpp
    USES headgate_admin_service headgate_launch headgate_runtime headgate_service_manager)

add_executable(headgatectl headgatectl.cpp commands/api_key.cpp commands/check.cpp commands/explain.cpp commands/export.cpp
    commands/import.cpp commands/output.cpp commands/print.cpp commands/record.cpp commands/reload.cpp
    commands/remote.cpp commands/replay.cpp commands/test.cpp
    commands/shadow.cpp commands/token.cpp commands/usage.cpp)
target_link_libraries(headgatectl PRIVATE headgate_deployment headgate_nginx_import headgate_policy_tests headgate_serve)
headgate_precompile(headgatectl)
headgate_unify_by_folder(headgatectl)

set(headers widget)
headgate_library(console
    SOURCES console.cpp desktop.cpp
    USES headgate_admin_service headgate_settings_checks headgate_demo headgate_launch headgate_runtime headgate_ui)

add_executable(headgate headgate.cpp)
target_link_libraries(headgate PRIVATE headgate_console headgate_translations)
headgate_precompile(headgate)
qt_add_resources(headgate icons PREFIX / BASE ../resources FILES ../resources/icons/headgate.png)
