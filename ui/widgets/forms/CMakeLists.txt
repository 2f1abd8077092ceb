headgate_library(forms MOC
    SOURCES form_value.cpp inputs.cpp shape_form.cpp
    USES headgate_document Qt6::Widgets)
