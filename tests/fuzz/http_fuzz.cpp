// HTTP as clients and upstreams send it, and what the gateway makes of it. The first byte says who sends.
#include "core/config/document/json.h"
#include "core/config/document/yaml.h"
#include "core/config/policy/policy_reader.h"
#include "core/limits/engine/limit_headers.h"
#include "core/limits/limiter/memory_store.h"
#include "core/proxy/gateway/forward_auth.h"
#include "core/proxy/gateway/forwarding.h"
#include "core/proxy/gateway/request_reading.h"
#include "core/proxy/http/message_writer.h"
#include "tests/fuzz/fuzzing.h"

namespace headgate {
namespace {

using Kind = MessageReader::Kind;
using Step = MessageReader::Step::Kind;

constexpr std::string_view rules = R"(
version: 1
headers: both
tenant: [host, "cookie:t|public|lower"]
cors: {origins: ["http://a"], preflights: answer}
responses:
  limited:
    headers: {X-Refused: "${method} ${path} ${key} ${tenant} ${ip}"}
    body: {path: "${path}", key: "for ${key}"}
policies:
  keyed: {algorithm: sliding-window, limit: 1, window: 1m, key: ["header:k|public", "query:q|public", tenant]}
  named: {algorithm: sliding-window, limit: 1, window: 1m, key: ["param:id", path, document, ip]}
  priced: {algorithm: sliding-window, limit: 9, window: 1m, key: "cookie:c", cost: {bodyField: m, values: {dear: 5}}}
routes:
  - {path: "/u/:id/*", policies: [named]}
  - {path: /rpc, methods: [POST], hosts: ["*.a"], policies: [priced]}
  - {path: "/*", policies: [keyed]}
)";

/// The first message of some bytes.
struct Message {
    Message(Kind kind, std::string_view bytes, std::size_t pieceSize = SIZE_MAX)
    {
        reader.reset(kind);
        for (const std::vector<char> &piece : piecesOf(bytes, pieceSize)) {
            std::string_view input(piece.data(), piece.size());
            if (last == Step::NeedMore)
                feed(input);
            rest += input;
        }
    }

    void feed(std::string_view &input)
    {
        do {
            const MessageReader::Step step = reader.next(input);
            last = step.kind;
            hasHead = hasHead || last == Step::Head;
            body += step.bytes;
        } while (last == Step::Head || last == Step::Body);
        check(last != Step::NeedMore || input.empty(), "the reader asks for more only when it has used all");
    }

    [[nodiscard]] std::string summary() const
    {
        std::string out = concat(hasHead ? reader.headBytes() : "", "body: ", body);
        if (last != Step::End)
            return concat(out, last == Step::Fault ? " refused" : " unfinished");
        for (const auto &[name, value] : reader.trailers())
            appendField(out, name, value);
        return concat(out, " rest: ", rest);
    }

    /// Framed as the gateway passes it on.
    void appendBody(std::string &out) const
    {
        if (!reader.head().isChunked)
            return append(out, body);
        if (!body.empty())
            appendChunk(out, body);
        appendLastChunk(out, passableTrailers(reader));
    }

    [[nodiscard]] bool isTooLarge() const { return last == Step::Fault && reader.fault().status != 400; }

    MessageReader reader;
    Step last = Step::NeedMore;
    bool hasHead = false;
    std::string body;
    std::string rest;
};

struct Site {
    std::vector<AddressRange> trustedProxies{*AddressRange::parse("10.0.0.0/8")};
    UpstreamServer upstream{.url = *UpstreamUrl::parse("http://up:81/base")};
    Snapshot snapshot{accepted(readPolicy(*readYaml(rules)), "the rules are valid")};
};

const Site &site()
{
    static const Site site;
    return site;
}

Peer peerAt(const std::string &address)
{
    const IpAddress parsed = *IpAddress::parse(address);
    return {parsed, address, "c1", anyCovers(site().trustedProxies, parsed)};
}

void checkSplitting(Kind kind, std::string_view bytes, const Message &whole)
{
    for (const std::size_t pieceSize : {1 + bytes.size() / 512, 2 + bytes.size() % 61})
        checkEqual(Message(kind, bytes, pieceSize).summary(), whole.summary(), "splitting changes nothing");
}

void checkIsOneMessage(const Message &sent, std::string_view bytes, std::string_view body)
{
    check(sent.last == Step::End && sent.rest.empty(), "the gateway sends exactly one message", bytes);
    checkEqual(sent.body, body, "the body arrives as it was");
}

void checkForwarding(const Message &message, const Request &request, const Peer &peer)
{
    std::string bytes;
    RequestHead head;
    prepareUpstreamRequest(head, message.reader.head(), request, peer, site().upstream, {}, {});
    appendRequestHead(bytes, head);
    message.appendBody(bytes);
    const Message sent(Kind::Request, bytes);
    if (sent.isTooLarge()) // The gateway adds fields of its own.
        return;
    checkIsOneMessage(sent, bytes, message.body);

    std::string spare;
    Request seen;
    const auto fault =
        readRequest(sent.reader.head(), peerAt("10.9.9.9"), site().trustedProxies, spare, seen);
    check(!fault, "a second gateway takes what the first forwards", bytes);
    check(seen.method == request.method && seen.target.ends_with(request.target) &&
              seen.websocket == request.websocket,
          "the upstream gets the request that was decided on", bytes);
    checkEqual(seen.client.text(), request.client.text(), "a second gateway finds the same client");
}

void checkPath(std::string_view written)
{
    NormalPath path;
    path.assign(written);
    for (const char *part : {"//", "/./", "/../"})
        check((path.text + '/').find(part) == std::string::npos, "a normal path is plain", path.text);

    std::string escaped;
    appendPrintable(escaped, upperCased(path.text), "%/A;");
    NormalPath other;
    other.assign(concat("/a/..//./", escaped, '/'));
    checkEqual(other.text, path.text, "another spelling is the same path");
}

/// Twice, since the second request is over most limits.
void checkAnswers(const Request &request, std::string_view body)
{
    MemoryStore store;
    RequestContext context{.snapshot = &site().snapshot, .request = request};
    context.body.assign(body);
    context.identify();
    Plan plan;
    planRequest(context, plan);
    for (int round = 0; round < 2; ++round) {
        const Outcome outcome = *store.apply(plan.charges, Instant(1s), {});
        const Decision decision(context, plan, outcome);
        Answer answer{200};
        if (decision.forwards())
            addLimitHeaders(answer.headers, decision, WallTime(1s));
        else
            renderAnswer(decision, WallTime(1s), answer);
        if (decision.refusedBy)
            accepted(readJson(answer.body, JsonDialect::Strict), "a JSON template gives JSON", answer.body);

        std::string bytes;
        appendStatusLine(bytes, answer.status);
        append(bytes, answer.headers.lines(), "Content-Length: ", answer.body.size(), "\r\n\r\n",
               answer.body);
        if (const Message sent(Kind::Response, bytes); !sent.isTooLarge())
            checkIsOneMessage(sent, bytes, answer.body);
    }
}

void fuzzRequest(std::string_view bytes, const Peer &peer)
{
    const Message message(Kind::Request, bytes);
    checkSplitting(Kind::Request, bytes, message);
    std::string spare;
    Request request;
    if (!message.hasHead || readRequest(message.reader.head(), peer, site().trustedProxies, spare, request))
        return;
    check(peer.isTrustedProxy || request.client == peer.address, "only a trusted proxy names the client");
    if (message.last == Step::End && forwardsLeft(request) != 0)
        checkForwarding(message, request, peer);

    if (ForwardAuth asked{}; !readForwardAuth(peer, request, asked) && asked == ForwardAuth::Decode) {
        const Answer answer = decodedAnswer(request.headers);
        check(answer.status >= 200 && answer.status <= 999, "a decoded answer is final");
        check(answer.headers.empty() || answer.headers.lines().ends_with("\r\n"),
              "its headers are whole lines");
    }
    for (const char *source : {"bearer", "header:k", "query:q", "cookie:c", "subprotocol:p"}) {
        const RequestValue token = request.token(std::array{*TokenSource::parse(source)});
        check(token.text.size() < bytes.size(), "a token is a part of its request");
    }
    checkPath(request.path());
    checkAnswers(request, message.body);
}

void fuzzResponse(Kind kind, std::string_view bytes)
{
    const Message message(kind, bytes);
    checkSplitting(kind, bytes, message);
    if (message.last != Step::End)
        return;
    const MessageHead &head = message.reader.head();
    const RequestContext context{.snapshot = &site().snapshot, .request = {.target = "/", .host = "front"}};
    const Plan plan;
    const Outcome outcome;
    std::string sent;
    appendStatusLine(sent, 200, head.reason);
    HeaderList fields;
    addUpstreamFields(fields, head, Decision(context, plan, outcome), peerAt("192.0.2.1"), site().upstream);
    sent += fields.lines();
    sent += head.isChunked ? "Transfer-Encoding: chunked\r\n\r\n"
                           : concat("Content-Length: ", message.body.size(), "\r\n\r\n");
    message.appendBody(sent);
    if (const Message passed(Kind::Response, sent); !passed.isTooLarge())
        checkIsOneMessage(passed, sent, message.body);
}

} // namespace

void fuzz(std::string_view input)
{
    switch (takeByte(input)) {
    case 'u':
        return fuzzResponse(Kind::Response, input);
    case 'h':
        return fuzzResponse(Kind::ResponseToHead, input);
    case 'p':
        return fuzzRequest(input, peerAt("10.0.0.1"));
    default:
        return fuzzRequest(input, peerAt("192.0.2.1"));
    }
}

} // namespace headgate
