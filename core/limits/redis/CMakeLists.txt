pkg_check_modules(Hiredis REQUIRED hiredis)
pkg_check_modules(HiredisSsl QUIET hiredis_ssl)

headgate_library(redis
    SOURCES counter_extender.cpp decision_batcher.cpp lease_keeper.cpp meter_script.cpp owed_charges.cpp redis_client.cpp
            redis_config.cpp redis_decision.cpp
            redis_link.cpp redis_node.cpp redis_reports.cpp redis_store.cpp redis_tls.cpp redis_topology.cpp
            refusal_memory.cpp space_reader.cpp
    USES headgate_limiter headgate_net headgate_settings
    PRIVATE ${Hiredis_LINK_LIBRARIES})
target_include_directories(headgate_redis SYSTEM PRIVATE ${Hiredis_INCLUDEDIR})
if(HiredisSsl_FOUND)
    target_link_libraries(headgate_redis PRIVATE ${HiredisSsl_LINK_LIBRARIES} OpenSSL::SSL)
    target_compile_definitions(headgate_redis PRIVATE HEADGATE_REDIS_TLS)
endif()
qt_add_resources(headgate_redis redis PREFIX / FILES leases.lua meters.lua decide.lua upkeep.lua)
