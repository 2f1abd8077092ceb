headgate_test(client_address USES headgate_identity)
headgate_test(jwt USES headgate_identity OpenSSL::Crypto SOURCES issuer.cpp)
headgate_test(key_rotation USES headgate_runtime headgate_test_harness)
