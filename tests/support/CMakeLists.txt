headgate_library(test_support
    SOURCES scratch_folder.cpp
    USES headgate_document Qt6::Test)
target_compile_definitions(headgate_test_support PUBLIC SOURCE_DIR="${PROJECT_SOURCE_DIR}")

headgate_library(store_suite MOC
    SOURCES reference_store.cpp store_suite.cpp
    USES headgate_limiter headgate_test_support)
