headgate_test(base USES headgate_base)
headgate_test(calendar USES headgate_base)
