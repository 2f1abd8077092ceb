foreach(name admission bad_request delay forwarding relay streaming upstream_failure)
    headgate_test(${name} USES headgate_test_harness)
endforeach()
headgate_test(key_rotation USES headgate_runtime headgate_test_harness)
