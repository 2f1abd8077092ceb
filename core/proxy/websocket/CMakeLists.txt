find_library(WSLAY wslay REQUIRED)
find_package(ZLIB REQUIRED)
headgate_library(websocket
    SOURCES compression.cpp frame_codec.cpp handshake.cpp
    USES headgate_base
    PRIVATE Qt6::WebSockets ${WSLAY} OpenSSL::Crypto ZLIB::ZLIB)
