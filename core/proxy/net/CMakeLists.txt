if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    set(platform linux/descriptor_stream.cpp linux/epoll_dispatcher.cpp linux/platform.cpp)
else()
    set(platform portable_platform.cpp)
endif()

headgate_library(net
    SOURCES acceptor.cpp acceptor_set.cpp closer.cpp deadline.cpp event_loop.cpp memory_budget.cpp name_lookup.cpp
        network_thread.cpp pem_file.cpp proxy_header.cpp qt_stream.cpp signal_watcher.cpp stream.cpp tls.cpp
        tls_context.cpp tls_stream.cpp unix_socket.cpp
        ${platform}
    USES headgate_base Qt6::Network
    PRIVATE headgate_storage OpenSSL::SSL)
