headgate_library(engine
    SOURCES answer.cpp cors.cpp decision.cpp key_label.cpp limit_headers.cpp plan.cpp request.cpp router.cpp
            snapshot.cpp subject.cpp
    USES headgate_identity headgate_policy)
