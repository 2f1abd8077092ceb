target_sources(headgate_ui PRIVATE burst.cpp limit_table.cpp log_options_dialog.cpp request_tab.cpp traffic_bar.cpp
    trial_tab.cpp tuning_page.cpp)
target_link_libraries(headgate_ui PUBLIC Qt6::Network)
