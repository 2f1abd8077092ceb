# The gateway as a black box, between real npm clients and servers. Without Node.js these tests fail, never vanish.
add_test(NAME e2e_packages COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/install)
set_tests_properties(e2e_packages PROPERTIES FIXTURES_SETUP e2e_packages)

file(GLOB suites CONFIGURE_DEPENDS *.test.js)
foreach(suite IN LISTS suites)
    get_filename_component(name ${suite} NAME_WE)
    add_test(NAME e2e_${name} COMMAND node ${suite})
    set_tests_properties(e2e_${name} PROPERTIES
        ENVIRONMENT HEADGATECTL=$<TARGET_FILE:headgatectl> FIXTURES_REQUIRED e2e_packages)
endforeach()

set_property(TEST e2e_redis_tls APPEND PROPERTY ENVIRONMENT REDIS_TLS=$<BOOL:${HiredisSsl_FOUND}>)
add_executable(clocked_gateway clocked_gateway.cpp)
target_link_libraries(clocked_gateway PRIVATE headgate_serve)
set_target_properties(clocked_gateway PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
set_property(TEST e2e_quotas APPEND PROPERTY ENVIRONMENT CLOCKED_GATEWAY=$<TARGET_FILE:clocked_gateway>)

set_tests_properties(e2e_access_log e2e_chaos e2e_quotas e2e_reload e2e_tokens e2e_upstreams PROPERTIES LABELS threaded)
add_dependencies(threaded_tests clocked_gateway headgatectl)

# The services behave the same when each decision waits for Redis.
foreach(name IN ITEMS diffusal grpc hocuspocus json_rpc rippled socket_io usage y_websocket)
    add_test(NAME e2e_${name}_on_redis COMMAND node ${CMAKE_CURRENT_SOURCE_DIR}/${name}.test.js)
    set_tests_properties(e2e_${name}_on_redis PROPERTIES
        ENVIRONMENT "HEADGATECTL=$<TARGET_FILE:headgatectl>;E2E_STORE=redis" FIXTURES_REQUIRED e2e_packages)
endforeach()
set_tests_properties(e2e_socket_io_on_redis PROPERTIES LABELS threaded)
