headgate_library(identity
    SOURCES client_address.cpp jwt.cpp jwt_key.cpp key_files.cpp token_table.cpp token_verifier.cpp
    USES headgate_document
    PRIVATE Qt6::Core OpenSSL::Crypto)

add_subdirectory(key_ring)
