target_sources(headgate_ui PRIVATE findings_view.cpp overwrite_question.cpp settings_dialog.cpp settings_page.cpp)
