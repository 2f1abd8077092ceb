headgate_library(fuzzing SOURCES fuzzing.cpp USES headgate_base Qt6::Core)
add_custom_target(fuzzers)

# headgate_fuzzer(NAME [BORROWS ...] USES ...): NAME_fuzz.cpp as one libFuzzer program. It borrows single files from a
# folder of core whose whole library would be long to compile.
function(headgate_fuzzer name)
    cmake_parse_arguments(ARG "" "" "BORROWS;USES" ${ARGN})
    list(TRANSFORM ARG_BORROWS PREPEND ${PROJECT_SOURCE_DIR}/core/)
    add_executable(${name}_fuzz ${name}_fuzz.cpp ${ARG_BORROWS})
    target_link_libraries(${name}_fuzz PRIVATE headgate_fuzzing ${ARG_USES})
    target_link_options(${name}_fuzz PRIVATE -fsanitize=fuzzer)
    headgate_precompile(${name}_fuzz)
    add_dependencies(fuzzers ${name}_fuzz)
endfunction()

find_package(ZLIB REQUIRED)

headgate_fuzzer(answer USES headgate_engine)
headgate_fuzzer(body USES headgate_engine)
headgate_fuzzer(document USES headgate_document)
headgate_fuzzer(http
    BORROWS proxy/gateway/forwarding.cpp proxy/gateway/forward_auth.cpp proxy/gateway/request_reading.cpp
        proxy/gateway/url_rewriting.cpp
    USES headgate_engine headgate_http headgate_settings headgate_websocket)
headgate_fuzzer(framing
    BORROWS proxy/gateway/polling/engine_io.cpp proxy/gateway/relay/message_joiner.cpp
    USES headgate_engine headgate_websocket)
headgate_fuzzer(http2 USES headgate_http2)
headgate_fuzzer(import USES headgate_api_keys headgate_nginx_import)
headgate_fuzzer(policy BORROWS observe/telemetry/event_filter.cpp USES headgate_engine headgate_settings)
headgate_fuzzer(proxy BORROWS proxy/net/proxy_header.cpp proxy/gateway/url_rewriting.cpp USES headgate_engine headgate_settings)
headgate_fuzzer(token USES headgate_identity)
headgate_fuzzer(traffic BORROWS observe/recording/record_codec.cpp USES headgate_access_logs ZLIB::ZLIB)
headgate_fuzzer(websocket USES headgate_engine headgate_websocket)
