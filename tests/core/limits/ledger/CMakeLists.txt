headgate_test(ledger USES headgate_ledger)
