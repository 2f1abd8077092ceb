# Benchmarks are optimised, unlike the tests.
set(headers standard)

function(headgate_bench name)
    add_executable(${name} ${name}.cpp)
    target_link_libraries(${name} PRIVATE ${ARGN})
    set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
    headgate_precompile(${name})
endfunction()

headgate_bench(engine_load headgate_engine)
headgate_bench(socket_load headgate_net headgate_websocket)

headgate_bench(past_history headgate_history headgate_net)

set(headers widget)
headgate_bench(watched_console headgate_console)
headgate_bench(limit_drag headgate_console)
