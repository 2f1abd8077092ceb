headgate_library(document
    SOURCES comments.cpp conform.cpp difference.cpp encoding.cpp files.cpp format_version.cpp json_reader.cpp
            json_schema.cpp json_search.cpp json_writer.cpp lax_json.cpp line_index.cpp
            node.cpp pending_file.cpp rejection.cpp shape.cpp
            state_file.cpp state_folder_lock.cpp syntax.cpp tree_builder.cpp yaml_reader.cpp yaml_writer.cpp
    USES headgate_base
    PRIVATE Qt6::Core PkgConfig::RapidJSON PkgConfig::YamlCpp)
