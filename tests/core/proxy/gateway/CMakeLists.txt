foreach(name admission bad_request connection_cap decision delay forwarding memory_budget proxy_protocol queue
        relay settlement streaming token_lookup upheaval upstream_failure upstream_group)
    headgate_test(${name} USES headgate_test_harness)
endforeach()
headgate_test(evasion USES headgate_runtime headgate_test_harness OpenSSL::Crypto
    SOURCES ../../limits/identity/issuer.cpp)
add_dependencies(connection_cap_test headgatectl)
add_dependencies(decision_test headgatectl)
add_dependencies(token_lookup_test headgatectl)
