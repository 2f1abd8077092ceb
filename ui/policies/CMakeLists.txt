target_sources(headgate_ui PRIVATE
    change_view.cpp history_tab.cpp nginx_import_dialog.cpp policies_page.cpp policy_file_actions.cpp
    policy_form.cpp rows_model.cpp section_rows.cpp section_tab.cpp text_tab.cpp)
