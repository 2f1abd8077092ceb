headgate_library(tuning
    SOURCES explain.cpp limit_study.cpp replay.cpp replay_tally.cpp replayer.cpp
    USES headgate_admission headgate_control headgate_access_logs headgate_recording)
