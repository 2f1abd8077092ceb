headgate_library(policy
    SOURCES answer_paths.cpp bindings.cpp key.cpp message_reader.cpp path_pattern.cpp policy_file.cpp policy_reader.cpp policy_shape.cpp
        presets.cpp response_reader.cpp settlement_reader.cpp template.cpp
            lint.cpp member_list.cpp policy_edits.cpp policy_reach.cpp queue_reader.cpp quota_traits.cpp route_shadowing.cpp
    USES headgate_document headgate_limiter
    PRIVATE Qt6::Core)

set(presets diffusal ethereum grantex llm login mcp rippled saas starter wiresocket)
list(TRANSFORM presets REPLACE ".+" "${PROJECT_SOURCE_DIR}/resources/presets/\\0.json")
qt_add_resources(headgate_policy presets PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources FILES ${presets})
