#include "core/proxy/http/message_writer.h"

#include <boost/beast/http/status.hpp>

namespace headgate {
void appendRequestHead(std::string &out, const RequestHead &head)
{
    append(out, head.method, ' ', head.target, " HTTP/1.1\r\n", head.fields.lines());
    if (head.opensWebSocket)
        out += "Connection: Upgrade\r\nUpgrade: websocket\r\n";
    if (head.isChunked())
        out += "Transfer-Encoding: chunked\r\n";
    else if (head.length)
        append(out, "Content-Length: ", *head.length, "\r\n");
    out += "\r\n";
}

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

void appendLastChunk(std::string &out, const HeaderList &trailers)
{
    append(out, "0\r\n", trailers.lines(), "\r\n");
}

/// A recipient that merged the others into the head would act on values that the gateway never saw.
bool isPassableTrailer(std::string_view name, const MessageHead &head)
{
    return !isHopByHop(name, head) && !listHas("Host,Authorization,Cookie,Forwarded,X-Real-IP", name) &&
           !startsWithIgnoringCase(name, "X-Forwarded-");
}

HeaderList passableTrailers(const MessageReader &source)
{
    HeaderList trailers;
    for (const auto &[name, value] : source.trailers()) {
        if (isPassableTrailer(name, source.head()))
            trailers.add(name, value);
    }
    return trailers;
}

} // namespace headgate
