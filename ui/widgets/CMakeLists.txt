target_sources(headgate_ui PRIVATE banner.cpp layout_memory.cpp)
