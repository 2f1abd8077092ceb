headgate_library(admission
    SOURCES grant.cpp message_admission.cpp queue_place.cpp request_admission.cpp store_call.cpp
    USES headgate_engine headgate_recording)
