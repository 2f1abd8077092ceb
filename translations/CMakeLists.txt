find_package(Qt6 REQUIRED COMPONENTS LinguistTools)
find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)

set(catalogs ${CMAKE_CURRENT_SOURCE_DIR}/headgate_de.ts)

# An object library, because a linker would drop the resource from a static one.
qt_add_translation(compiled ${catalogs} OPTIONS -silent -nounfinished)
add_library(headgate_translations OBJECT)
target_link_libraries(headgate_translations PRIVATE Qt6::Core)
qt_add_resources(headgate_translations translations
    PREFIX /translations BASE ${CMAKE_CURRENT_BINARY_DIR} FILES ${compiled})

add_executable(shape_texts shape_texts.cpp)
target_link_libraries(shape_texts PRIVATE headgate_policy headgate_settings)
set_target_properties(shape_texts PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
headgate_precompile(shape_texts)

add_custom_target(update_translations
    COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/catalog.py update
        $<TARGET_FILE:Qt6::lupdate> $<TARGET_FILE:shape_texts> ${catalogs})
