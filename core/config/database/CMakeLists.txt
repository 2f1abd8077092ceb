find_package(SQLite3 3.35 REQUIRED)
headgate_library(database
    SOURCES database.cpp
    USES headgate_document
    PRIVATE SQLite::SQLite3)
