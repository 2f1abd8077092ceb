#include "core/proxy/gateway/polling/engine_io.h"

#include <QByteArray>

namespace headgate::engine_io {

namespace {

constexpr char packetSeparator = '\x1e';
constexpr char binaryMark = 'b';

} // namespace

bool isPolling(const Request &request)
{
    return !request.websocket && request.method != "OPTIONS" &&
           (!request.query("transport").text.empty() || !request.query("sid").text.empty());
}

bool isReadable(const Request &request, bool hasBody)
{
    if (request.method != "POST" && (request.method != "GET" || hasBody))
        return false;

    // A `j` without a value asks for JSONP too, and a server may believe the empty one of two versions.
    std::string_view pairs = request.target;
    takeUntil(pairs, '?');
    bool statesVersion = false;
    while (!pairs.empty()) {
        std::string_view value = takeUntil(pairs, '&');
        std::string name;
        appendPercentDecoded(name, takeUntil(value, '='));
        if (name == "j" || (name == "EIO" && value != "4") || (name == "transport" && value != "polling") ||
            (name == "sid" && value.empty()))
            return false;
        statesVersion = statesVersion || name == "EIO";
    }
    return statesVersion && !request.query("transport").text.empty() && !contains(request.target, '#');
}

std::vector<Frame> packetsOf(std::string_view body)
{
    std::vector<Frame> packets;
    while (!body.empty()) {
        const std::string_view packet = takeUntil(body, packetSeparator);
        if (packet.starts_with(binaryMark))
            packets.push_back(
                {Opcode::Binary,
                 QByteArray::fromBase64(QByteArrayView(packet.substr(1)).toByteArray()).toStdString()});
        else if (!packet.empty())
            packets.push_back({Opcode::Text, std::string(packet)});
    }
    return packets;
}

std::string bodyOf(std::span<const Frame> packets)
{
    std::string body;
    for (const Frame &packet : packets) {
        if (!body.empty())
            body += packetSeparator;
        if (packet.opcode == Opcode::Binary)
            append(body, binaryMark, QByteArray::fromStdString(packet.payload).toBase64().toStdString());
        else // A reply can repeat a client's text, which must not end its packet.
            std::ranges::replace_copy(packet.payload, std::back_inserter(body), packetSeparator, ' ');
    }
    return body;
}

} // namespace headgate::engine_io
