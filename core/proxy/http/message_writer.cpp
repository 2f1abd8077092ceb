#include "core/proxy/http/message_writer.h"

#include <boost/beast/http/status.hpp>

namespace headgate {
namespace {

/// A recipient that merged these into the head would act on values that the gateway never saw.
bool isForbiddenTrailer(std::string_view name)
{
    return listHas("Host,Authorization,Cookie,Forwarded,X-Real-IP", name) ||
           startsWithIgnoringCase(name, "X-Forwarded-");
}

} // namespace

void appendStatusLine(std::string &out, int status, std::string_view reason)
{
    namespace http = boost::beast::http;
    if (const http::status known = http::int_to_status(status);
        reason.empty() && known != http::status::unknown)
        reason = http::obsolete_reason(known);
    append(out, "HTTP/1.1 ", status, ' ', reason, "\r\n");
}

bool isHopByHop(std::string_view name, const MessageHead &head)
{
    static constexpr std::array<std::string_view, 9> names{"Connection",
                                                           "Content-Length",
                                                           "Keep-Alive",
                                                           "Proxy-Authenticate",
                                                           "Proxy-Authorization",
                                                           "Proxy-Connection",
                                                           "TE",
                                                           "Transfer-Encoding",
                                                           "Upgrade"};
    const auto isName = [name](std::string_view known) { return equalsIgnoringCase(known, name); };
    // Nearly every message that has options has this one alone, and it is among the names.
    const bool namesOthers = !head.connectionOptions.empty() && head.connectionOptions != "keep-alive,";
    return std::any_of(names.begin(), names.end(), isName) ||
           (namesOthers && listHas(head.connectionOptions, name));
}

void appendChunk(std::string &out, std::string_view bytes)
{
    std::array<char, 16> size{};
    out.append(size.data(), std::to_chars(size.data(), size.data() + size.size(), bytes.size(), 16).ptr);
    append(out, "\r\n", bytes, "\r\n");
}

void appendLastChunk(std::string &out, const MessageReader &source)
{
    out += "0\r\n";
    for (const auto &[name, value] : source.trailers()) {
        if (!isHopByHop(name, source.head()) && !isForbiddenTrailer(name))
            appendField(out, name, value);
    }
    out += "\r\n";
}

} // namespace headgate
