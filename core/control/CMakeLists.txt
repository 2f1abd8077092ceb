headgate_library(control MOC
    SOURCES control.h finding.h
    USES headgate_document Qt6::Core)
