find_library(WSLAY wslay REQUIRED)
headgate_library(websocket
    SOURCES frame_codec.cpp handshake.cpp
    USES headgate_base
    PRIVATE Qt6::WebSockets ${WSLAY})
