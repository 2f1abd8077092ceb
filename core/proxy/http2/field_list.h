// Header fields as nghttp2 takes them. It views what it is given, and nghttp2 copies that in lower case.
#pragma once

#include "core/base/header_list.h"

#include <boost/container/small_vector.hpp>
#include <nghttp2/nghttp2.h>

namespace headgate {

class FieldList {
public:
    void add(std::string_view name, std::string_view value)
    {
        // These differ each time. In the table they would push out all others, and make each search of it
        // long.
        const bool isFleeting = equalsIgnoringCase(name, "X-Request-Id") ||
                                equalsIgnoringCase(name, "X-RateLimit-Remaining") ||
                                equalsIgnoringCase(name, "RateLimit");
        m_fields.push_back(
            {bytesOf(name), bytesOf(value), name.size(), value.size(),
             static_cast<std::uint8_t>(isFleeting ? NGHTTP2_NV_FLAG_NO_INDEX : NGHTTP2_NV_FLAG_NONE)});
    }

    /// It leaves out what HTTP/2 says in other ways (RFC 9113, 8.2.2 and 8.3.1).
    void add(const HeaderList &fields)
    {
        static constexpr std::array<std::string_view, 6> ofHttp1{"Connection",       "Host", "Keep-Alive",
                                                                 "Proxy-Connection", "TE",   "Upgrade"};
        fields.forEach([this](const HeaderField &field) {
            if (std::ranges::none_of(ofHttp1, [&field](std::string_view name) { return field.is(name); }))
                add(field.name, trimmed(field.value));
        });
    }

    [[nodiscard]] const nghttp2_nv *data() const { return m_fields.data(); }
    [[nodiscard]] std::size_t size() const { return m_fields.size(); }

private:
    static std::uint8_t *bytesOf(std::string_view text)
    {
        return reinterpret_cast<std::uint8_t *>(const_cast<char *>(text.data()));
    }

    boost::container::small_vector<nghttp2_nv, 24> m_fields;
};

} // namespace headgate
