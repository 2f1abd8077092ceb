headgate_library(document
    SOURCES conform.cpp difference.cpp entry_sequence.cpp format_version.cpp json_reader.cpp json_schema.cpp
            json_writer.cpp layout.cpp node.cpp pairing.cpp rejection.cpp revision.cpp shape.cpp source_text.cpp
            state_file.cpp syntax.cpp tree_builder.cpp value_writer.cpp yaml_reader.cpp yaml_writer.cpp
    USES headgate_base headgate_storage
    PRIVATE Qt6::Core PkgConfig::RapidJSON PkgConfig::YamlCpp)
