headgate_library(test_support
    SOURCES paths.cpp scratch_folder.cpp
    USES headgate_document Qt6::Test)
set_source_files_properties(paths.cpp PROPERTIES
    COMPILE_DEFINITIONS "SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\";PROGRAM_DIR=\"${CMAKE_RUNTIME_OUTPUT_DIRECTORY}\"")

headgate_library(store_suite MOC
    SOURCES reference_store.cpp store_suite.cpp
    USES headgate_limiter headgate_test_support)
