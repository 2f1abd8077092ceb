#include "core/limits/engine/framing/socket_io.h"

#include "core/config/document/json.h"

namespace headgate {

namespace {

enum PacketType : char {
    Connect = '0',
    Disconnect = '1',
    Event = '2',
    Ack = '3',
    ConnectError = '4',
    BinaryEvent = '5',
    BinaryAck = '6'
};

struct Packet {
    PacketType type = Event;
    std::size_t attachments = 0;
    std::string_view space; ///< The namespace, unless it is the main one.
    std::string_view ackId;
    std::string_view json;

    /// Of a packet of that type to the same namespace.
    [[nodiscard]] std::string lead(PacketType replyType) const
    {
        return concat('4', char(replyType), space, space.empty() ? "" : ",");
    }
};

std::string_view takeDigits(std::string_view &text)
{
    const std::string_view digits(text.begin(), std::ranges::find_if_not(text, isDigit));
    text.remove_prefix(digits.size());
    return digits;
}

/// All but its JSON is checked. The binary types come out as the plain ones.
std::optional<Packet> packetOf(std::string_view text)
{
    constexpr std::size_t longestNumber = 18;
    constexpr std::size_t longestNamespace = 512;
    if (text.size() < 2 || text[0] != '4' || text[1] < Connect || text[1] > BinaryAck)
        return std::nullopt;
    Packet packet{PacketType(text[1])};
    text.remove_prefix(2);
    if (packet.type >= BinaryEvent) {
        const std::string_view count = takeDigits(text);
        if (count.empty() || count.size() > longestNumber || !text.starts_with('-'))
            return std::nullopt;
        text.remove_prefix(1);
        packet.attachments = parseInteger(count).value_or(0);
        packet.type = packet.type == BinaryEvent ? Event : Ack;
    }
    if (text.starts_with('/'))
        packet.space = takeUntil(text, ',');
    packet.ackId = takeDigits(text);
    packet.json = text;
    return packet.ackId.size() <= longestNumber && packet.space.size() <= longestNamespace
               ? std::optional(packet)
               : std::nullopt;
}

/// How long the first item of a well-formed list is, if it is a string or a plain whole number. `items`
/// follows the `[`.
std::size_t lengthOfName(std::string_view items)
{
    if (!items.starts_with('"')) {
        const std::string_view number = items.substr(0, items.find_first_of(",] \t\r\n"));
        return std::ranges::all_of(number, isDigit) ? number.size() : 0;
    }
    std::size_t at = 1;
    while (items[at] != '"')
        at += items[at] == '\\' ? 2 : 1;
    return at + 1;
}

std::string jsonText(std::string_view text)
{
    return writeCompactJson(Node::ofText(text));
}

std::string connectError(const Packet &packet, std::string_view said)
{
    const Result<Node> json = readJson(said, JsonDialect::Strict);
    const bool hasData = json && json->isContainer();
    const std::string_view message = hasData ? (*json)["message"].text : said;
    return concat(packet.lead(ConnectError), R"({"message":)",
                  jsonText(message.empty() ? "Rate limit exceeded" : message),
                  hasData ? concat(R"(,"data":)", said) : "", '}');
}

} // namespace

FramedMessage SocketIoFraming::read(std::string_view bytes) const
{
    const std::string mended = withoutLoneSurrogates(bytes);
    const std::optional<Packet> packet = packetOf(mended);
    const bool isConnect = packet && (packet->type == Connect || packet->type == ConnectError);
    if (!packet || packet->type == Disconnect ||
        !((isConnect && packet->json.empty()) ||
          (packet->json.starts_with(isConnect ? '{' : '[') && isStrictJson(packet->json))))
        return {.fields = std::string(unreadableFields)};

    // Some servers take a query behind the namespace.
    std::string fields =
        concat(R"({"namespace":)",
               jsonText(packet->space.empty() ? "/" : packet->space.substr(0, packet->space.find('?'))));
    if (isConnect)
        return {.kind = MessageKind::Connect, .fields = concat(fields, R"(,"args":[)", packet->json, "]}")};
    std::string_view items = trimmed(packet->json.substr(1));
    if (packet->type == Event) {
        const std::size_t length = lengthOfName(items);
        if (length == 0)
            return {.fields = std::string(unreadableFields)};
        append(fields, R"(,"event":)", items.substr(0, length));
        items = trimmed(items.substr(length));
        items.remove_prefix(items.starts_with(',') ? 1 : 0);
    }
    append(fields, R"(,"args":[)", items, '}');
    return {.kind = packet->type == Event ? MessageKind::Event : MessageKind::Ack,
            .fields = std::move(fields)};
}

/// Those are Engine.IO's own packets, and the one by which a side leaves a namespace.
bool SocketIoFraming::isKeepAlive(std::string_view text) const
{
    constexpr std::size_t longest = 512;
    if (text.size() > longest)
        return false;
    if (const std::optional<Packet> packet = packetOf(text))
        return packet->type == Disconnect && packet->json.empty();
    return text.starts_with("0{") ||
           contains(std::array<std::string_view, 7>{"1", "2", "3", "5", "6", "2probe", "3probe"}, text);
}

std::size_t SocketIoFraming::attachmentsOf(std::string_view text) const
{
    return packetOf(text).value_or(Packet()).attachments;
}

std::string SocketIoFraming::callOf(const Payload &message) const
{
    const auto valueOf = [&message](std::string_view field) {
        const JsonFindings &found = message.find(field);
        return found.hits.empty() ? std::string() : found.hits.front().text;
    };
    const std::string space = valueOf("namespace");
    const std::string event = valueOf("event");
    return event.empty() ? space : space == "/" ? event : concat(space, ' ', event);
}

std::optional<SocketReply> SocketIoFraming::reply(const Decision &decision, WallTime now,
                                                  std::string_view bytes, Sender sender) const
{
    const Packet packet = packetOf(bytes).value_or(Packet());
    SocketReply reply = renderReply(decision, now, decision.context.message->bytes());
    const std::string argument = isStrictJson(reply.text) ? reply.text : jsonText(reply.text);
    const std::string &event = decision.response->event;
    if (packet.type == Connect)
        reply.text = connectError(packet, reply.text);
    else if (!packet.ackId.empty() && packet.type == (sender == Sender::Client ? Event : Ack))
        reply.text = concat(packet.lead(Ack), packet.ackId, '[', argument, ']');
    else
        reply.text = concat(packet.lead(Event), '[', jsonText(event.empty() ? "rate_limited" : event), ',',
                            argument, ']');
    return reply;
}

std::string SocketIoFraming::farewell(std::string_view bytes, std::string_view reason) const
{
    const Packet packet = packetOf(bytes).value_or(Packet());
    return packet.type == Connect ? connectError(packet, reason) : packet.lead(Disconnect);
}

} // namespace headgate
