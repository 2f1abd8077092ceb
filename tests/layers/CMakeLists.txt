# Static libraries with one include root enforce no layers, so a lint holds each include against what its target
# declares. This folder comes last, to see all targets.
function(describe_targets folder)
    get_directory_property(targets DIRECTORY ${folder} BUILDSYSTEM_TARGETS)
    foreach(target IN LISTS targets)
        string(APPEND manifest ${target})
        foreach(property IN ITEMS SOURCE_DIR SOURCES LINK_LIBRARIES INTERFACE_LINK_LIBRARIES)
            get_property(value TARGET ${target} PROPERTY ${property})
            string(APPEND manifest "\t${value}")
        endforeach()
        string(APPEND manifest "\n")
    endforeach()
    get_directory_property(children DIRECTORY ${folder} SUBDIRECTORIES)
    foreach(child IN LISTS children)
        describe_targets(${child})
    endforeach()
    set(manifest "${manifest}" PARENT_SCOPE)
endfunction()

describe_targets(${PROJECT_SOURCE_DIR})
file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/targets.tsv "${manifest}")

find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)
add_test(NAME includes COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/includes.py
    ${PROJECT_SOURCE_DIR} ${CMAKE_CURRENT_BINARY_DIR}/targets.tsv)
add_test(NAME include_faults COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/includes_test.py)
