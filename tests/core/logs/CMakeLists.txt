find_package(ZLIB REQUIRED)

headgate_test(access_log USES headgate_logs ZLIB::ZLIB)
