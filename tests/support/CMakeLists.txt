headgate_library(test_support
    SOURCES scratch_folder.cpp
    USES headgate_document Qt6::Test)
target_compile_definitions(headgate_test_support PUBLIC SOURCE_DIR="${PROJECT_SOURCE_DIR}")
