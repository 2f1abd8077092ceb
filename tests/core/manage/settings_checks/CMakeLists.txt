headgate_test(settings_check USES headgate_settings_checks headgate_test_harness OpenSSL::Crypto
    SOURCES ../../limits/identity/issuer.cpp)
