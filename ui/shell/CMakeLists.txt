target_sources(headgate_ui PRIVATE attach_dialog.cpp deployment_export.cpp gateway_bar.cpp main_window.cpp)
