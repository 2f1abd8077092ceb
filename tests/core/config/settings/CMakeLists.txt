headgate_test(settings USES headgate_settings)
