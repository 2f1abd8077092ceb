headgate_test(metrics USES headgate_metrics headgate_runtime headgate_test_harness)
add_test(NAME alerts COMMAND promtool test rules ${CMAKE_CURRENT_SOURCE_DIR}/alert_cases.yaml)
