headgate_test(document USES headgate_document)
headgate_test(revision SOURCES random_file.cpp USES headgate_document)
