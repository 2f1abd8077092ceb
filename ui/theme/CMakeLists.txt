target_sources(headgate_ui PRIVATE language.cpp theme.cpp)
