target_sources(headgate_ui PRIVATE member_table.cpp tier_editor.cpp tier_grid.cpp)
