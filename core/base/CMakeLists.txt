headgate_library(base
    SOURCES address_range.cpp clock.cpp duration.cpp host.cpp ip_address.cpp text.cpp
    USES Boost::headers
    PRIVATE $<$<PLATFORM_ID:Windows>:ws2_32>)
