pkg_check_modules(Nghttp2 REQUIRED IMPORTED_TARGET libnghttp2>=1.52)
headgate_library(http2
    SOURCES header_block.cpp http2_codec.cpp multiplexed_stream.cpp
    USES headgate_http
    PRIVATE PkgConfig::Nghttp2)
