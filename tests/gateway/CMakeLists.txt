foreach(name admission bad_request decision delay forwarding relay streaming token_lookup upstream_failure)
    headgate_test(${name} USES headgate_test_harness)
endforeach()
headgate_test(key_rotation USES headgate_runtime headgate_test_harness)
