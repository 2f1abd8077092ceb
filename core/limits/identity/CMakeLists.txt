headgate_library(identity
    SOURCES api_key_table.cpp client_address.cpp jwt.cpp jwt_key.cpp key_files.cpp token_table.cpp token_verifier.cpp
    USES headgate_document
    PRIVATE Qt6::Core OpenSSL::Crypto)

add_subdirectory(api_keys)
add_subdirectory(key_ring)
