// Socket.IO's packets, JSON-RPC's calls, JSON lists, the bodies of long-polling, and compressed messages. The
// first byte chooses which.
#include "core/config/document/json.h"
#include "core/config/document/yaml.h"
#include "core/config/policy/policy_reader.h"
#include "core/limits/engine/json_search.h"
#include "core/limits/engine/message_limiter.h"
#include "core/limits/limiter/memory_store.h"
#include "core/proxy/gateway/polling/engine_io.h"
#include "core/proxy/gateway/relay/message_joiner.h"
#include "core/proxy/websocket/compression.h"
#include "tests/fuzz/fuzzing.h"

namespace headgate {
namespace {

constexpr std::string_view framedRules = R"(
version: 1
responses:
  echo: {reply: {body: "no ${message:args.0}${message:1}"}}
policies:
  priced: {algorithm: fixed-window, limit: 20, window: 1m, cost: {messageField: [event, method, "0"], values: {dear: 9}}}
  talk: {algorithm: fixed-window, limit: 1, window: 1m, response: echo}
  held: {algorithm: concurrency, limit: 2, key: connection}
routes:
  - path: /s
    framing: socket.io
    messages: [{policies: [priced]}, {when: {event: talk}, policies: [talk]}, {from: server, policies: [talk]}]
  - path: /r
    framing: json-rpc
    messages:
      - {policies: [priced]}
      - {when: {method: sub}, holdsAnswer: result, policies: [held]}
      - {when: {method: unsub}, frees: params.0, policies: [held]}
  - path: /l
    framing: json-list
    messages: [{policies: [priced]}, {when: {"0": talk}, policies: [talk]}]
)";

void checkPacket(std::string_view text)
{
    const FramedMessage message = Framing::of(FramingKind::SocketIo).read(text);
    check(message.kind.has_value() == isStrictJson(message.fields),
          "the fields of a good packet are JSON, and only those", message.fields);
    // A namespace ends at its comma, and may hold brackets.
    const std::size_t list = text.find('[', text.find('/') < text.find('[') ? text.find(',') : 0);
    const Result<Node> sent =
        readJson(withoutLoneSurrogates(text.substr(std::min(list, text.size()))), JsonDialect::Strict);
    const Result<Node> seen = readJson(message.fields, JsonDialect::Strict);
    if (message.kind != MessageKind::Event || !sent || !seen)
        return;
    std::vector<Node> items{(*seen)["event"]};
    items.insert(items.end(), (*seen)["args"].children.begin(), (*seen)["args"].children.end());
    checkEqual(writeCompactJson(Node::ofList(items)), writeCompactJson(*sent),
               "rules see the event and the arguments that were sent");
}

/// Messages have `|` between them, and the server's start with `<`.
void fuzzSession(char protocol, std::string_view messages)
{
    static const Snapshot snapshot(accepted(readPolicy(*readYaml(framedRules)), "the rules are valid"));
    const std::string path{'/', protocol};
    MemoryStore store;
    RequestContext context{
        .snapshot = &snapshot,
        .request = {.method = "GET", .target = path, .websocket = true, .connection = "c1"}};
    context.identify();
    MessageLimiter limiter(context, {});
    while (!messages.empty()) {
        const Sender sender = messages.starts_with('<') ? Sender::Server : Sender::Client;
        const std::string_view message = takeUntil(messages, '|').substr(sender == Sender::Server ? 1 : 0);
        if (protocol == 's')
            checkPacket(message);
        limiter.take(sender, message);
        Count first = -1;
        while (const Plan *plan = limiter.nextPlan({})) {
            first = first < 0 && !plan->charges.empty() ? plan->charges[0].cost : first;
            limiter.takeOutcome(*store.apply(plan->charges, Instant(1s), {}), WallTime(1s));
        }
        if (sender == Sender::Client && !limiter.wasRefused())
            check(first >= (limiter.payload().find("event").isWellFormed ? 1 : 9),
                  "no message is free, and a malformed one is the dearest", message);
        const std::string &reply = limiter.reply().text;
        if (limiter.action() == MessageLimiter::Action::Reply && protocol != 'l' && isUtf8(message))
            check(protocol == 's' ? limiter.framing().read(reply).kind.has_value() : isStrictJson(reply),
                  "a reply is well-formed", reply);
    }
}

void fuzzPolling(std::string_view body)
{
    std::ignore = engine_io::isReadable({.method = "GET", .target = body}, false);
    std::vector<Frame> packets = engine_io::packetsOf(body);
    const std::string written = engine_io::bodyOf(packets);
    check(engine_io::packetsOf(written).size() == packets.size(),
          "a body has the packets that it was made of");
    checkEqual(engine_io::bodyOf(engine_io::packetsOf(written)), written,
               "packets are passed on as they were judged");
    constexpr std::size_t largestMessage = 500;
    MessageJoiner joiner;
    std::vector<Frame> attachments;
    for (Frame &packet : packets) {
        std::ignore = joiner.add(packet, attachments, Framing::of(FramingKind::SocketIo), largestMessage);
        check(std::ranges::count(attachments, Opcode::Text, &Frame::opcode) == 0, "no text is an attachment");
        check(joiner.heldBytes() <= largestMessage, "a message is within its limit");
    }
}

void fuzzCompression(std::string_view bytes)
{
    constexpr std::size_t maxInflated = 10'000;
    std::ignore = offersCompression(std::array{HeaderField{"Sec-WebSocket-Extensions", bytes}});
    std::string message(bytes);
    check(inflateMessage(message, maxInflated) != Inflated::Whole || message.size() <= maxInflated,
          "a message inflates to no more than the cap");
    message = deflateMessage(bytes);
    check(inflateMessage(message, bytes.size()) == Inflated::Whole && message == bytes,
          "a message inflates to itself, whatever came before it");
}

} // namespace

void fuzz(std::string_view input)
{
    const char choice = takeByte(input);
    if (choice == 's' || choice == 'r' || choice == 'l')
        fuzzSession(choice, input);
    else if (choice == 'p')
        fuzzPolling(input);
    else
        fuzzCompression(input);
}

} // namespace headgate
