add_subdirectory(first_run)
add_subdirectory(settings)
