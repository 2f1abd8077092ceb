headgate_library(api_keys
    SOURCES api_key.cpp api_key_csv.cpp
    USES headgate_document)
