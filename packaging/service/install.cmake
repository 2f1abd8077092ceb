# Installs the unit and its configuration. It runs at install time, because --prefix decides the paths in them.
# Given: sources, staging, and the relative or absolute folders programs and configuration.
if(CMAKE_INSTALL_PREFIX STREQUAL "/usr")
    cmake_path(ABSOLUTE_PATH configuration BASE_DIRECTORY /)
endif()
cmake_path(ABSOLUTE_PATH CMAKE_INSTALL_PREFIX OUTPUT_VARIABLE prefix)
cmake_path(ABSOLUTE_PATH configuration BASE_DIRECTORY ${prefix})
cmake_path(ABSOLUTE_PATH programs BASE_DIRECTORY ${prefix})

configure_file(${sources}/packaging/service/headgate.service.in ${staging}/headgate.service @ONLY)
configure_file(${sources}/packaging/service/tmpfiles.conf.in ${staging}/headgate.conf @ONLY)
file(INSTALL ${staging}/headgate.service DESTINATION ${prefix}/lib/systemd/system)
file(INSTALL ${staging}/headgate.conf DESTINATION ${prefix}/lib/tmpfiles.d)

function(install_unless_present source name)
    if(EXISTS "$ENV{DESTDIR}${configuration}/${name}")
        message(STATUS "Keeping: $ENV{DESTDIR}${configuration}/${name}")
    else()
        file(INSTALL ${sources}/${source} DESTINATION ${configuration} RENAME ${name})
    endif()
endfunction()

# If one of these two changes, dpkg stops each upgrade to ask the operator who has edited it.
install_unless_present(packaging/service/settings.yaml settings.yaml)
install_unless_present(resources/presets/starter.json policy.json)
