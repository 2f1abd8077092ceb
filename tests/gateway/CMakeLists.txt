foreach(name admission bad_request connection_cap decision delay forwarding memory_budget relay streaming token_lookup
        upheaval upstream_failure)
    headgate_test(${name} USES headgate_test_harness)
endforeach()
headgate_test(key_rotation USES headgate_runtime headgate_test_harness)
headgate_test(evasion USES headgate_runtime headgate_test_harness OpenSSL::Crypto SOURCES ../core/identity/issuer.cpp)
add_dependencies(connection_cap_test headgatectl)
add_dependencies(decision_test headgatectl)
add_dependencies(token_lookup_test headgatectl)
