target_sources(headgate_ui PRIVATE
    confirm_nodes_dialog.cpp gateway_page.cpp gateway_text.cpp node_list.cpp part_cards.cpp route_list.cpp wait_list.cpp)
