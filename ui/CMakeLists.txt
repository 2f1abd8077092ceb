# The window spends its time inside Qt, so its own code is optimised less, which compiles sooner.
headgate_headers(widget OPTIONS $<$<CONFIG:Release>:-O1> USES Qt6::Widgets
    HEADERS <QAbstractItemView> <QApplication> <QBoxLayout> <QLabel> <QPushButton> <QTimer>)
set(headers widget)

add_subdirectory(widgets/forms)

headgate_library(ui MOC
    USES headgate_admin_client headgate_control headgate_fleet headgate_forms headgate_policy headgate_settings
        headgate_telemetry headgate_tuning Qt6::Widgets
    PRIVATE headgate_actions headgate_deployment headgate_nginx_import)

file(GLOB icons CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/icons/console/*.svg)
qt_add_resources(headgate_ui console_icons PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources FILES ${icons})
file(GLOB_RECURSE manual CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/docs/*.md ${PROJECT_SOURCE_DIR}/docs/images/*)
qt_add_resources(headgate_ui manual PREFIX / BASE ${PROJECT_SOURCE_DIR} FILES ${manual})

foreach(folder model theme widgets shell api_keys clients events first_run gateway impact overview policies quotas
               settings tiers tuning)
    add_subdirectory(${folder})
endforeach()
