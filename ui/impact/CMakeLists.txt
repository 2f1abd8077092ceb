target_sources(headgate_ui PRIVATE change_table.cpp impact_card.cpp impact_notice.cpp impact_text.cpp peak_histogram.cpp)
