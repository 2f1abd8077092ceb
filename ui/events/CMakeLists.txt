target_sources(headgate_ui PRIVATE event_detail.cpp event_export.cpp event_model.cpp event_text.cpp events_page.cpp)
target_link_libraries(headgate_ui PUBLIC headgate_telemetry)
