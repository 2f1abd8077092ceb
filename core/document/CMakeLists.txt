headgate_library(document
    SOURCES comments.cpp conform.cpp difference.cpp
            encoding.cpp files.cpp json_reader.cpp json_schema.cpp json_search.cpp json_writer.cpp line_index.cpp
            node.cpp rejection.cpp shape.cpp syntax.cpp tree_builder.cpp yaml_reader.cpp yaml_writer.cpp
    USES headgate_base
    PRIVATE Qt6::Core PkgConfig::RapidJSON PkgConfig::YamlCpp)
