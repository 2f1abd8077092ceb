target_sources(headgate_ui PRIVATE
    action_list.cpp chart_panel.cpp key_action_dialog.cpp key_commands.cpp key_table.cpp overview_page.cpp
    route_list.cpp series_charts.cpp time_chart.cpp)
target_link_libraries(headgate_ui PRIVATE Qt6::Charts)
