target_sources(headgate_ui PRIVATE
    action_dialog.cpp action_list.cpp action_text.cpp ban_list.cpp client_activity.cpp client_commands.cpp
    client_detail.cpp client_header.cpp client_list.cpp clients_page.cpp counter_list.cpp demand_chart.cpp
    key_cell.cpp)
