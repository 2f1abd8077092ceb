headgate_test(document USES headgate_document)
