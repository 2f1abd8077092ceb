option(BUILD_FUZZERS "Build the libFuzzer targets in place of the tests" OFF)
if(BUILD_FUZZERS)
    add_subdirectory(fuzz)
    return()
endif()

find_package(Qt6 REQUIRED COMPONENTS Test)
# Qt would put the checkout's folder in every compile command, for QFINDTESTDATA. Tests use support/paths.h instead.
set_target_properties(Qt6::Test PROPERTIES INTERFACE_COMPILE_DEFINITIONS QT_TESTLIB_LIB)

# Tests spend their time in the compiler, not in running.
headgate_headers(test OPTIONS -O0 USES Qt6::Test
    HEADERS <QCoreApplication> <QDateTime> <QTimer> <QUrl> <QVariant> <QtTest/qtestcase.h> <QAbstractItemModel>
        <QCborMap> <QJsonObject> <filesystem> <future> <random> <thread> <boost/container/small_vector.hpp>)
set(headers test)

add_subdirectory(sanitizers)
add_subdirectory(support)

# The tests of what runs on several threads, which the `threads` preset builds and runs.
set(threaded
    admin_api admin_commands admission connection_cap decision delay fleet forwarding history key_actions
    key_rotation memory_budget memory_store queue quotas recording redis_store relay shared_policy streaming
    token_lookup upheaval upstream_failure upstream_group)
add_custom_target(threaded_tests)

# headgate_test(NAME [SOURCES ...] [USES ...]): NAME_test.cpp as one Qt Test program under CTest.
function(headgate_test name)
    cmake_parse_arguments(ARG "" "" "SOURCES;USES" ${ARGN})
    add_executable(${name}_test ${name}_test.cpp ${ARG_SOURCES})
    target_link_libraries(${name}_test PRIVATE headgate_test_support ${ARG_USES})
    set_target_properties(${name}_test PROPERTIES AUTOMOC ON RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
    headgate_precompile(${name}_test)
    # This file is empty, since a test includes its own moc file.
    set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/${name}_test_autogen/mocs_compilation.cpp
        PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
    add_test(NAME ${name} COMMAND ${name}_test)
    set_tests_properties(${name} PROPERTIES ENVIRONMENT QT_QPA_PLATFORM=offscreen)
    if(name IN_LIST threaded)
        set_tests_properties(${name} PROPERTIES LABELS threaded)
        add_dependencies(threaded_tests ${name}_test)
    endif()
endfunction()

add_subdirectory(core)
add_subdirectory(harness)
add_subdirectory(app)
add_subdirectory(formats)
add_subdirectory(bench)
add_subdirectory(e2e)
add_subdirectory(ui)
add_subdirectory(translations)
add_subdirectory(layers)
