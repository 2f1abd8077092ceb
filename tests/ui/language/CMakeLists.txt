headgate_test(language USES headgate_translations headgate_ui)

find_package(Qt6 REQUIRED COMPONENTS LinguistTools)
find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)
set(translations ${PROJECT_SOURCE_DIR}/translations)
set(check ${translations}/catalog.py check $<TARGET_FILE:Qt6::lupdate> $<TARGET_FILE:shape_texts>)
file(GLOB catalogs ${translations}/*.ts)
add_test(NAME translations COMMAND Python3::Interpreter -B ${check} ${catalogs})
add_test(NAME translation_faults COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/faults_test.py ${check})
