# The window spends its time inside Qt, so its own code is optimised less, which compiles sooner.
headgate_headers(widget OPTIONS $<$<CONFIG:Release>:-O1> USES Qt6::Widgets
    HEADERS <QAbstractItemView> <QApplication> <QBoxLayout> <QLabel> <QPushButton> <QTimer>)
set(headers widget)

add_subdirectory(widgets/forms)

headgate_library(ui MOC
    USES headgate_admin_client headgate_control headgate_forms headgate_policy headgate_settings Qt6::Widgets
    PRIVATE headgate_deployment headgate_nginx_import)

foreach(folder model theme widgets shell events first_run overview policies settings tuning)
    add_subdirectory(${folder})
endforeach()
