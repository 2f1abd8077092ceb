target_sources(headgate_ui PRIVATE layout_memory.cpp look.cpp)
