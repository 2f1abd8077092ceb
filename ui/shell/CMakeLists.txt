target_sources(headgate_ui PRIVATE
    attach_dialog.cpp demo_banner.cpp deployment_export.cpp desktop_notices.cpp draft_bar.cpp finder.cpp gateway_menu.cpp
    main_window.cpp manual_view.cpp manual_window.cpp page_stack.cpp
    rail.cpp range_picker.cpp status_banners.cpp toast.cpp top_bar.cpp)
