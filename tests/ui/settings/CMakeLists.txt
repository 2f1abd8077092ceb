headgate_test(settings_check USES headgate_runtime headgate_test_harness OpenSSL::Crypto
    SOURCES ${PROJECT_SOURCE_DIR}/tests/core/identity/issuer.cpp)
headgate_test(settings_dialog USES headgate_runtime headgate_test_harness headgate_ui)
