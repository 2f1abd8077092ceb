# The window spends its time inside Qt, so its own code is optimised less, which compiles sooner.
headgate_headers(widget OPTIONS $<$<CONFIG:Release>:-O1> USES Qt6::Widgets
    HEADERS <QAbstractItemView> <QApplication> <QBoxLayout> <QLabel> <QPushButton> <QTimer>)
set(headers widget)

add_subdirectory(forms)

headgate_library(ui MOC
    SOURCES banner.cpp gateway_bar.cpp main_window.cpp workspace.cpp
            events/event_model.cpp events/event_text.cpp events/events_page.cpp
            overview/overview_page.cpp overview/time_chart.cpp overview/usage_panel.cpp
    USES headgate_control headgate_forms headgate_policy headgate_settings Qt6::Widgets
    PRIVATE Qt6::Charts)

add_subdirectory(first_run)
add_subdirectory(settings)
add_subdirectory(policies)
