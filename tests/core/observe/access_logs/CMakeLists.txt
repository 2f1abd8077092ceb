find_package(ZLIB REQUIRED)

headgate_test(access_log USES headgate_access_logs ZLIB::ZLIB)
