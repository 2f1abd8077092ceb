# It fetches keys, so it is apart from the rest of identity, which the engine uses and which knows no socket.
headgate_library(key_ring
    SOURCES key_ring.cpp
    USES headgate_identity headgate_net headgate_settings)
