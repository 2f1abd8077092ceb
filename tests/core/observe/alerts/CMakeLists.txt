headgate_test(alert_rules USES headgate_alerts)
