headgate_library(control MOC
    SOURCES control.h
    USES headgate_document Qt6::Core)
