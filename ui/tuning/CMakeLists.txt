target_sources(headgate_ui PRIVATE
    burst.cpp candidate_tab.cpp limit_tab.cpp peak_histogram.cpp report_view.cpp traffic_analysis.cpp traffic_bar.cpp
    trial_tab.cpp tuning_page.cpp)
target_link_libraries(headgate_ui PUBLIC headgate_tuning Qt6::Network)
