headgate_test(history USES headgate_history)
headgate_test(reports USES headgate_history)
