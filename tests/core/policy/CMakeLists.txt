headgate_test(policy USES headgate_policy)
