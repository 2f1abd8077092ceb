add_subdirectory(first_run)
add_subdirectory(policies)
add_subdirectory(settings)
add_subdirectory(jobs)
