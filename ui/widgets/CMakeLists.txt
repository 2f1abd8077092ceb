target_sources(headgate_ui PRIVATE
    banner.cpp card.cpp cell_delegate.cpp cell_model.cpp cell_table.cpp chart_scale.cpp flow_layout.cpp controls.cpp label.cpp layout_memory.cpp
    menus.cpp sentence.cpp sparkline.cpp strip.cpp time_chart.cpp)
target_link_libraries(headgate_ui PUBLIC Qt6::Charts)
