# Its own flags have -pthread, with which the precompiled headers would not be used.
pkg_check_modules(Re2 REQUIRED re2)

headgate_library(base
    SOURCES address_range.cpp calendar.cpp clock.cpp csv.cpp digest.cpp duration.cpp encoding.cpp endpoint.cpp
            header_list.cpp host.cpp ip_address.cpp line_index.cpp regex_set.cpp text.cpp time_zone.cpp
    USES Boost::headers
    PRIVATE Qt6::Core OpenSSL::Crypto ${Re2_LINK_LIBRARIES} $<$<PLATFORM_ID:Windows>:ws2_32>)
target_include_directories(headgate_base SYSTEM PRIVATE ${Re2_INCLUDE_DIRS})
