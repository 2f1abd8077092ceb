headgate_test(base USES headgate_base)
