headgate_library(metrics SOURCES metrics.cpp USES headgate_control)
