# What gets installed, in three components: console, gateway, and the gateway's systemd service.
include(GNUInstallDirs)

install(TARGETS headgate COMPONENT console)
install(TARGETS headgatectl COMPONENT gateway)
install(DIRECTORY ../resources/schema DESTINATION ${CMAKE_INSTALL_DATADIR}/headgate COMPONENT gateway)
install(DIRECTORY ../docs DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/headgate-gateway COMPONENT gateway
    PATTERN make-screenshots EXCLUDE)

if(NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
    return()
endif()

set(icons ${CMAKE_INSTALL_DATADIR}/icons/hicolor)
install(FILES ../resources/icons/headgate.svg DESTINATION ${icons}/scalable/apps COMPONENT console)
install(FILES ../resources/icons/headgate.png DESTINATION ${icons}/256x256/apps COMPONENT console)
install(FILES desktop/org.example.Headgate.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications COMPONENT console)
install(FILES desktop/org.example.Headgate.metainfo.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/metainfo COMPONENT console)

install(FILES service/sysusers.conf DESTINATION lib/sysusers.d RENAME headgate.conf COMPONENT service)
install(CODE "
    set(sources [[${PROJECT_SOURCE_DIR}]])
    set(staging [[${CMAKE_CURRENT_BINARY_DIR}]])
    set(programs [[${CMAKE_INSTALL_BINDIR}]])
    set(configuration [[${CMAKE_INSTALL_SYSCONFDIR}/headgate]])
    include([[${CMAKE_CURRENT_SOURCE_DIR}/service/install.cmake]])" COMPONENT service)

# Man pages and completions are written from each program's --help, so they cannot fall behind it.
find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)
file(GLOB generator manuals/*.py)

function(headgate_manuals program component)
    set(folder ${CMAKE_CURRENT_BINARY_DIR}/${program})
    add_custom_command(OUTPUT ${folder}/man/man1/${program}.1
        COMMAND ${CMAKE_COMMAND} -E rm -rf ${folder}
        COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/manuals/generate.py $<TARGET_FILE:${program}> ${folder}
        DEPENDS ${program} ${generator} manuals/${program}.roff
        COMMENT "Writing the man pages and completions of ${program}")
    add_custom_target(${program}_manuals ALL DEPENDS ${folder}/man/man1/${program}.1)
    install(DIRECTORY ${folder}/ DESTINATION ${CMAKE_INSTALL_DATADIR} COMPONENT ${component})
endfunction()

headgate_manuals(headgate console)
headgate_manuals(headgatectl gateway)
