target_sources(headgate_ui PRIVATE console_style.cpp format.cpp icons.cpp language.cpp theme.cpp)
target_link_libraries(headgate_ui PRIVATE Qt6::Svg)
