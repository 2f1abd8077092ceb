headgate_library(storage
    SOURCES backup.cpp files.cpp pending_file.cpp state_folder_lock.cpp
    USES headgate_base
    PRIVATE Qt6::Core)
