headgate_test(settings_check USES headgate_checks headgate_test_harness OpenSSL::Crypto SOURCES ../identity/issuer.cpp)
