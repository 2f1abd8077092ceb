target_sources(headgate_ui PRIVATE
    event_detail.cpp event_export.cpp event_text.cpp events_page.cpp facet_list.cpp filter_field.cpp)
