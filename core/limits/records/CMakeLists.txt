headgate_library(records
    SOURCES record_book.cpp record_file.cpp shared_records.cpp
    USES headgate_database headgate_redis)
qt_add_resources(headgate_records records PREFIX / FILES records.lua)
