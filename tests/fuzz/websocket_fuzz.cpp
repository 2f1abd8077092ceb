// WebSocket frames, and the JSON and Yjs messages inside them. The first byte chooses the layer.
#include "core/config/document/json.h"
#include "core/config/document/yaml.h"
#include "core/config/policy/policy_reader.h"
#include "core/limits/engine/message_limiter.h"
#include "core/limits/limiter/memory_store.h"
#include "core/proxy/websocket/frame_codec.h"
#include "tests/fuzz/fuzzing.h"

namespace headgate {
namespace {

using Role = FrameCodec::Role;

constexpr std::size_t largestMessage = 1000;

constexpr std::string_view rules = R"(
version: 1
tenant: claim:sub
responses:
  echo: {reply: {body: {id: "${message:id}", text: "no ${message:m} for ${key}"}}}
  full: {close: {code: 4000, reason: "${key} is full"}}
policies:
  load:
    algorithm: decay
    limit: 20
    window: 1m
    key: ip
    cost: {messageField: [m, "p.*.m"], values: {dear: 9, free: 0}, missing: 2}
    warning: {at: 3, when: {t: r}, messageFields: {w: load, r.w: load}}
    response: echo
  streams: {algorithm: concurrency, limit: 3, key: connection, response: echo}
  documents: {algorithm: concurrency, limit: 2, key: tenant, distinct: document, response: full}
  updates: {algorithm: sliding-window, limit: 3, window: 1m, key: [tenant, document], response: full}
routes:
  - path: /json
    messages:
      - {unless: {m: ping}, policies: [load]}
      - {when: {m: sub}, holds: s, policies: [streams]}
      - {when: {m: unsub}, frees: s, policies: [streams]}
  - path: /hocuspocus
    framing: hocuspocus
    requireToken: true
    policies: [documents]
    messages: [{kinds: [update, sync-step-2], policies: [updates]}]
  - path: /y
    framing: y-websocket
    messages: [{kinds: [update, sync-step-2], policies: [updates]}]
)";

struct Heard {
    std::vector<Frame> frames;
    int fault = 0;

    [[nodiscard]] std::string summary() const
    {
        std::string out;
        for (const Frame &frame : frames)
            append(out, int(frame.opcode), ' ', frame.closeCode, ' ', frame.payload.size(), ' ',
                   frame.payload);
        return out;
    }
};

Heard hear(Role role, std::string_view bytes, std::size_t pieceSize = SIZE_MAX)
{
    Heard heard;
    FrameCodec codec(role, largestMessage);
    for (const std::vector<char> &piece : piecesOf(bytes, pieceSize)) {
        std::string_view input(piece.data(), piece.size());
        for (Frame frame; codec.read(input, frame) == FrameCodec::Step::Frame; frame = {})
            heard.frames.push_back(frame);
    }
    heard.fault = codec.fault().reason.empty() ? 0 : codec.fault().code;
    return heard;
}

void fuzzFrames(Role role, std::string_view bytes)
{
    const Heard whole = hear(role, bytes);
    for (const std::size_t pieceSize : {std::size_t(1), 2 + bytes.size() % 61}) {
        const Heard split = hear(role, bytes, pieceSize);
        checkEqual(concat(split.summary(), split.fault), concat(whole.summary(), whole.fault),
                   "splitting changes nothing");
    }

    FrameCodec relay(role == Role::Server ? Role::Client : Role::Server, largestMessage);
    std::string relayed;
    for (const Frame &frame : whole.frames) {
        check(frame.payload.size() <= largestMessage, "no message is over the limit");
        if (frame.opcode == Opcode::Close)
            relay.writeClose(relayed, frame.closeCode, frame.payload);
        else
            relay.write(relayed, frame.opcode, frame.payload);
    }
    const Heard again = hear(role, relayed);
    check(again.fault == 0, "relayed frames are well-formed");
    checkEqual(again.summary(), whole.summary(), "relayed frames are those that came");
}

/// What a search is to find, worked out on a tree. A container stands as an empty text.
void collect(const Node &node, std::string_view path, std::vector<std::string> &found)
{
    const auto textOf = [](const Node &hit) { return hit.kind == Node::Kind::Null ? "null" : hit.text; };
    if (path.empty() && node.kind != Node::Kind::List)
        return found.push_back(textOf(node));
    const bool isEnd = path.empty();
    const std::string_view step = takeUntil(path, '.');
    for (const Node &child : node.children) {
        const bool isNamed = node.kind == Node::Kind::Map
                                 ? child.name == step
                                 : parseInteger(step) == &child - node.children.data();
        if (isEnd)
            found.push_back(textOf(child));
        else if (isNamed || step == "*")
            collect(child, path, found);
    }
}

void fuzzSearch(std::string_view text)
{
    const std::string_view path = takeUntil(text, ' ');
    const JsonFindings findings = searchJson(text, path);
    const Result<Node> root = readJson(text, JsonDialect::Lenient);
    std::string edited(text);
    addJsonField(edited, path, "1");
    if (!findings.isWellFormed && !root)
        return;
    check(searchJson(edited, path).isWellFormed, "an edit leaves JSON that can be searched", edited);
    // The search forgives a byte order mark and trailing text, and has no limit on depth.
    if (!root || !isUtf8(path))
        return;
    check(findings.isWellFormed && !findings.isAmbiguous, "a search reads what the tree reader does");
    accepted(
        readJson(edited, readJson(text, JsonDialect::Strict) ? JsonDialect::Strict : JsonDialect::Lenient),
        "an edit leaves valid JSON", edited);

    std::vector<std::string> wanted;
    for (const Node &part : root->kind == Node::Kind::List ? root->items() : std::span(&*root, 1))
        collect(part, path, wanted);
    check(findings.hits.size() == wanted.size(), "a search finds as much as a walk of the tree");
    for (std::size_t i = 0; i < wanted.size(); ++i) {
        check(findings.hits[i].part < findings.parts, "a hit is in one of the parts");
        if (!wanted[i].empty())
            checkEqual(findings.hits[i].text, wanted[i], "a search finds what a walk of the tree does");
    }
}

Token tokenOf(std::string_view text)
{
    if (!text.starts_with('t'))
        return {TokenState::Malformed};
    return tokenWithClaims(Node::ofMap({{"sub", Node::ofText(text)}})).token;
}

/// False once the socket is closed.
bool say(MessageLimiter &limiter, Store &store, Sender sender, std::string_view message)
{
    limiter.take(sender, message);
    while (const Plan *plan = limiter.nextPlan({})) {
        for (const Charge &charge : plan->charges)
            check(charge.cost >= 0 && charge.cost <= highestLimit, "a cost is in range");
        limiter.takeOutcome(*store.apply(plan->charges, Instant(1s), {}), WallTime(1s));
    }
    const SocketReply &reply = limiter.reply();
    if (limiter.action() == MessageLimiter::Action::Close) {
        check(reply.text.size() <= longestCloseReason && isUtf8(reply.text), "a close reason fits its frame");
    } else if (limiter.action() == MessageLimiter::Action::Reply && reply.binary.empty()) {
        check(isUtf8(reply.text) && searchJson(reply.text, "").isWellFormed, "a reply is JSON", reply.text);
    } else if (limiter.action() == MessageLimiter::Action::Reply) {
        const FramedMessage denial = Framing::of(FramingKind::Hocuspocus).read(reply.binary);
        check(denial.deniesAccess && denial.document == limiter.message().document,
              "a denial names the document that was refused");
    } else if (sender == Sender::Server && searchJson(message, "").isWellFormed) {
        std::string warned(message);
        limiter.addDueWarning(warned);
        check(searchJson(warned, "").isWellFormed, "a warning leaves JSON", warned);
    }
    return limiter.action() != MessageLimiter::Action::Close;
}

/// Messages have `|` between them, and the server's start with `<`.
void fuzzMessageLimiter(std::string_view path, std::string_view messages)
{
    static const Snapshot snapshot(accepted(readPolicy(*readYaml(rules)), "the rules are valid"));
    MemoryStore store;
    RequestContext context{
        .snapshot = &snapshot,
        .request = {.method = "GET", .target = path, .websocket = true, .connection = "c1"}};
    context.identify();
    MessageLimiter limiter(context, tokenOf);
    for (bool isOpen = true; isOpen && !messages.empty();) {
        const Sender sender = messages.starts_with('<') ? Sender::Server : Sender::Client;
        const std::string_view message = takeUntil(messages, '|').substr(sender == Sender::Server ? 1 : 0);
        if (!limiter.awaitsToken() || (sender == Sender::Client && limiter.presentsToken(message)))
            isOpen = say(limiter, store, sender, message);
    }
    limiter.end();
}

} // namespace

void fuzz(std::string_view input)
{
    switch (takeByte(input)) {
    case 'c':
        return fuzzFrames(Role::Server, input);
    case 'u':
        return fuzzFrames(Role::Client, input);
    case 'j':
        return fuzzMessageLimiter("/json", input);
    case 'h':
        return fuzzMessageLimiter("/hocuspocus", input);
    case 'y':
        return fuzzMessageLimiter("/y", input);
    default:
        return fuzzSearch(input);
    }
}

} // namespace headgate
