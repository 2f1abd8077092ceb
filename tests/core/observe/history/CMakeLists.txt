headgate_test(history USES headgate_history)
