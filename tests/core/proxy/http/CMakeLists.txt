headgate_test(http_codec USES headgate_http)
