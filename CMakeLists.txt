cmake_minimum_required(VERSION 3.25)
project(Headgate VERSION 0.2.0 LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_OPTIMIZE_DEPENDENCIES ON)

option(BUILD_TESTING "Build the tests and benchmarks" ON)

# ccache takes precompiled headers only with this sloppiness. With a base directory, and no absolute path in what is
# compiled, checkouts in different folders share one cache.
find_program(CCACHE ccache)
if(CCACHE AND UNIX AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} CCACHE_NOHASHDIR=1 CCACHE_DEPEND=1
        CCACHE_SLOPPINESS=pch_defines,time_macros,include_file_ctime,include_file_mtime ${CCACHE})
    add_compile_options("$<$<CXX_COMPILER_ID:Clang>:SHELL:-Xclang -fno-pch-timestamp>")
endif()

include(CheckLinkerFlag)
check_linker_flag(CXX -fuse-ld=mold HAS_MOLD)
if(HAS_MOLD)
    add_link_options(-fuse-ld=mold)
endif()

find_package(Qt6 6.4 REQUIRED COMPONENTS Core Network WebSockets Widgets Charts Svg)
if(POLICY CMP0167) # Boost describes itself, and CMake 3.30 drops its own module for it.
    cmake_policy(SET CMP0167 NEW)
endif()
find_package(Boost 1.81 REQUIRED)
find_package(OpenSSL 3 REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(RapidJSON REQUIRED IMPORTED_TARGET RapidJSON)
pkg_check_modules(YamlCpp REQUIRED IMPORTED_TARGET yaml-cpp)
pkg_check_modules(XxHash REQUIRED IMPORTED_TARGET libxxhash)

if(CMAKE_CXX_COMPILER_ID STREQUAL "Clang" AND CMAKE_CXX_FLAGS_DEBUG MATCHES "-fsanitize=.*undefined")
    target_compile_options(PkgConfig::RapidJSON INTERFACE
        -fsanitize-ignorelist=${PROJECT_SOURCE_DIR}/tests/sanitizers/undefined.ignore)
endif()

# What every target shares: includes from the root, warnings, and Qt's strict switches.
add_library(headgate_options INTERFACE)
target_include_directories(headgate_options INTERFACE ${PROJECT_SOURCE_DIR})
target_compile_definitions(headgate_options INTERFACE
    QT_NO_KEYWORDS QT_NO_CAST_TO_ASCII QT_NO_CAST_FROM_BYTEARRAY QT_NO_URL_CAST_FROM_STRING
    QT_NO_NARROWING_CONVERSIONS_IN_CONNECT QT_DISABLE_DEPRECATED_BEFORE=0x060400)
# GCC 12 reports overlaps and overruns that cannot happen, inside std::string (GCC bug 105329) and small_vector.
# Clang blames us for what GCC 12's std::stable_sort calls, so deprecated calls are left to GCC to report.
target_compile_options(headgate_options INTERFACE
    -Wall -Wextra -Wpedantic -Wnon-virtual-dtor -Woverloaded-virtual -Wno-missing-field-initializers
    $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict -Wno-array-bounds -Wno-stringop-overflow -Wno-stringop-overread>
    $<$<CXX_COMPILER_ID:Clang>:-Wno-deprecated-declarations>)

# Qt asks for -fPIC, and precompiled headers need it to be the same everywhere. On its own it forbids inlining any
# function that another library could replace.
target_compile_options(headgate_options INTERFACE -fPIC -fno-semantic-interposition -fno-plt)

# headgate_headers(NAME [OPTIONS ...] [USES ...] HEADERS ...): precompiled headers that many targets share.
function(headgate_headers name)
    cmake_parse_arguments(ARG "" "" "OPTIONS;USES;HEADERS" ${ARGN})
    file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/empty.cpp CONTENT "")
    add_library(headgate_${name}_headers OBJECT ${PROJECT_BINARY_DIR}/empty.cpp)
    target_link_libraries(headgate_${name}_headers PRIVATE headgate_options ${ARG_USES})
    target_compile_options(headgate_${name}_headers PRIVATE ${ARG_OPTIONS})
    target_precompile_headers(headgate_${name}_headers PRIVATE
        <algorithm> <array> <atomic> <chrono> <deque> <functional> <map> <memory> <mutex> <optional> <span>
        <string> <unordered_map> <variant> <vector> ${ARG_HEADERS})
endfunction()

# Gives a target the headers that the variable `headers` names in its folder, and the options that go with them.
function(headgate_precompile target)
    target_precompile_headers(${target} REUSE_FROM headgate_${headers}_headers)
    target_compile_options(${target} PRIVATE $<TARGET_PROPERTY:headgate_${headers}_headers,COMPILE_OPTIONS>)
endfunction()

headgate_headers(standard)
set(headers standard)

# The sources of one folder are one translation unit, which compiles several times sooner and lets the compiler inline
# across them. Going by the folder keeps it predictable which file-local names must differ.
function(headgate_unify_by_folder target)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
    get_target_property(sources ${target} SOURCES)
    list(FILTER sources EXCLUDE REGEX "qrc_")
    foreach(source IN LISTS sources)
        cmake_path(ABSOLUTE_PATH source)
        cmake_path(GET source PARENT_PATH folder)
        cmake_path(GET folder FILENAME group)
        set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endforeach()
endfunction()

# headgate_library(NAME SOURCES ... [USES ...] [PRIVATE ...] [MOC]): one folder as one static library.
function(headgate_library name)
    cmake_parse_arguments(ARG "MOC" "" "SOURCES;USES;PRIVATE" ${ARGN})
    add_library(headgate_${name} STATIC ${ARG_SOURCES})
    target_link_libraries(headgate_${name} PUBLIC headgate_options ${ARG_USES} PRIVATE ${ARG_PRIVATE})
    set_target_properties(headgate_${name} PROPERTIES AUTOMOC ${ARG_MOC})
    headgate_precompile(headgate_${name})
    cmake_language(EVAL CODE "cmake_language(DEFER CALL headgate_unify_by_folder headgate_${name})")
endfunction()

add_subdirectory(core)
add_subdirectory(translations)
add_subdirectory(ui)
add_subdirectory(app)
add_subdirectory(packaging)

if(BUILD_TESTING)
    enable_testing()
    add_subdirectory(tests)
endif()
