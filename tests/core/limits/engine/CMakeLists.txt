headgate_library(engine_fixture
    SOURCES engine_fixture.cpp
    USES headgate_settings headgate_telemetry headgate_test_support)

headgate_test(matching USES headgate_engine_fixture)
headgate_test(deciding USES headgate_engine_fixture)
headgate_test(answering USES headgate_engine_fixture)
headgate_test(presets USES headgate_engine_fixture)
find_package(ZLIB REQUIRED)
headgate_test(body_cost USES headgate_engine_fixture ZLIB::ZLIB)
headgate_test(answer_cost USES headgate_engine ZLIB::ZLIB)
headgate_test(message_limiter USES headgate_engine)
