headgate_library(tuning
    SOURCES client_census.cpp comparison.cpp explain.cpp impact.cpp limit_study.cpp paper_meter.cpp past_traffic.cpp peaks.cpp
            queue_replay.cpp recent_traffic.cpp replay.cpp replay_tally.cpp replayer.cpp response_preview.cpp
            traffic_gaps.cpp workload.cpp workload_reader.cpp
    USES headgate_admission headgate_control headgate_access_logs headgate_recording)
