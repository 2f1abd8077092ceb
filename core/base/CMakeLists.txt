headgate_library(base
    SOURCES address_range.cpp calendar.cpp clock.cpp csv.cpp digest.cpp duration.cpp encoding.cpp endpoint.cpp
            header_list.cpp host.cpp ip_address.cpp line_index.cpp text.cpp time_zone.cpp
    USES Boost::headers
    PRIVATE Qt6::Core OpenSSL::Crypto $<$<PLATFORM_ID:Windows>:ws2_32>)
