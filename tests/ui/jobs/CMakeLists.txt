headgate_test(console_jobs SOURCES desk.cpp ../policies/page_rig.cpp USES headgate_console headgate_test_harness)
add_dependencies(console_jobs_test headgatectl)
headgate_test(tuning_jobs SOURCES desk.cpp ../policies/page_rig.cpp USES headgate_console headgate_test_harness)
