target_sources(headgate_ui PRIVATE
    attach_dialog.cpp deployment_export.cpp finder.cpp gateway_menu.cpp main_window.cpp page_stack.cpp rail.cpp
    range_picker.cpp status_banners.cpp toast.cpp top_bar.cpp)
