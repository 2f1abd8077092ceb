headgate_library(test_harness
    SOURCES certificates.cpp child_process.cpp fake_upstream.cpp nginx.cpp redis_process.cpp socket_wire.cpp test_gateway.cpp wire.cpp
    USES headgate_gateway headgate_test_support
    PRIVATE OpenSSL::SSL)
