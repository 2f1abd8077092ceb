add_subdirectory(demo)

headgate_library(launch
    SOURCES command_line.cpp launch.cpp
    USES headgate_policy headgate_settings Qt6::Core)
target_compile_definitions(headgate_launch PRIVATE HEADGATE_VERSION="${PROJECT_VERSION}")

add_executable(headgatectl headgatectl.cpp commands/check.cpp commands/print.cpp commands/serve.cpp commands/token.cpp)
target_link_libraries(headgatectl PRIVATE headgate_launch headgate_runtime)
headgate_precompile(headgatectl)

set(headers widget)
headgate_library(console
    SOURCES console.cpp
    USES headgate_demo headgate_launch headgate_runtime headgate_ui)

add_executable(headgate headgate.cpp)
target_link_libraries(headgate PRIVATE headgate_console)
headgate_precompile(headgate)
