headgate_library(engine
    SOURCES answer.cpp conversation.cpp cors.cpp decision.cpp key_label.cpp limit_headers.cpp payload.cpp plan.cpp request.cpp router.cpp
            snapshot.cpp subject.cpp yjs_message.cpp
    USES headgate_identity headgate_policy)
