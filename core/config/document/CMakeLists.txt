headgate_library(document
    SOURCES comments.cpp conform.cpp difference.cpp format_version.cpp json_reader.cpp json_schema.cpp json_writer.cpp
            node.cpp rejection.cpp shape.cpp state_file.cpp syntax.cpp tree_builder.cpp yaml_reader.cpp yaml_writer.cpp
    USES headgate_base headgate_storage
    PRIVATE Qt6::Core PkgConfig::RapidJSON PkgConfig::YamlCpp)
