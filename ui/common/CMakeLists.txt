target_sources(headgate_ui PRIVATE language.cpp layout_memory.cpp look.cpp preferences.cpp)
