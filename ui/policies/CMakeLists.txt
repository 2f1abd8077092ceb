target_sources(headgate_ui PRIVATE
    change_text.cpp code_editor.cpp counting_choices.cpp
    document_highlighter.cpp entry_name.cpp field_hints.cpp history_tab.cpp limit_field.cpp
    nginx_import_dialog.cpp policies_page.cpp policy_editor.cpp policy_file_actions.cpp policy_form.cpp
    policy_sentence.cpp policy_text.cpp recipes.cpp refusal_fields.cpp response_editor.cpp review_dialog.cpp route_editor.cpp
    route_links.cpp rule_dialog.cpp section_rows.cpp section_tab.cpp sentence_choice.cpp text_tab.cpp
    tier_values.cpp)
