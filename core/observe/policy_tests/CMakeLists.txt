headgate_library(policy_tests
    SOURCES test_file.cpp test_runner.cpp
    USES headgate_policy
    PRIVATE headgate_admission)
