target_sources(headgate_ui PRIVATE api_key_list.cpp expiry_choice.cpp issue_dialog.cpp)
