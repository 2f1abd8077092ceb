headgate_test(policy USES headgate_policy)
headgate_test(policy_tools USES headgate_policy)
headgate_test(lint USES headgate_policy)
