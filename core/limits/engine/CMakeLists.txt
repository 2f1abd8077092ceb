find_package(ZLIB REQUIRED)
headgate_library(engine
    SOURCES answer.cpp body_decoding.cpp message_limiter.cpp cors.cpp decision.cpp form_search.cpp json_search.cpp
            key_label.cpp lax_json.cpp limit_headers.cpp overlay.cpp payload.cpp plan.cpp request.cpp router.cpp
            held_members.cpp json_scanner.cpp quote.cpp regex_matcher.cpp
            request_context.cpp snapshot.cpp usage_reader.cpp usage_request.cpp
            framing/framing.cpp framing/hocuspocus.cpp framing/json_rpc.cpp framing/socket_io.cpp framing/yjs.cpp
    USES headgate_identity headgate_policy
    PRIVATE Qt6::Core PkgConfig::RapidJSON ZLIB::ZLIB)
