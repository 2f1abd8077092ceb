// Message rules, without sockets: what each message costs, and what a socket holds.
#include "core/config/document/syntax.h"
#include "core/config/policy/policy_reader.h"
#include "core/config/policy/presets.h"
#include "core/limits/engine/message_limiter.h"
#include "core/limits/limiter/memory_store.h"
#include "tests/support/text_rows.h"

using namespace headgate;
using namespace std::string_literals;

namespace {

Result<PolicyFile> policyOf(const std::string &rules)
{
    return readPolicy(must(readDocument(rules + "\nversion: 1", "policy.yaml")));
}

/// A socket whose in-band tokens are their claims, in YAML.
class Talk {
public:
    explicit Talk(PolicyFile file, std::string_view path = "/") : m_snapshot(std::move(file))
    {
        RequestContext context{
            .snapshot = &m_snapshot,
            .request = {.method = "GET", .target = path, .websocket = true, .connection = "c"}};
        context.identify();
        m_limiter.emplace(context, [](std::string_view claims) {
            return Token{TokenState::Valid,
                         std::make_shared<Node>(must(readDocument(claims, "claims.yaml")))};
        });
    }

    /// The costs charged, and then the action unless it is to be forwarded.
    std::string say(const std::string &message, Sender sender = Sender::Client)
    {
        std::string story;
        m_limiter->take(sender, message);
        while (const Plan *plan = m_limiter->nextPlan({})) {
            if (!plan->charges.empty() && plan->charges[0].quota.algorithm != Algorithm::Concurrency)
                append(story, plan->charges[0].cost, ' ');
            m_limiter->takeOutcome(*m_store.apply(plan->charges, Instant(1s), {}), {});
        }
        m_limiter->addDueWarning(delivered = message);
        const auto action = m_limiter->action();
        if (action == MessageLimiter::Action::Drop)
            story += "drop";
        else if (action != MessageLimiter::Action::Forward)
            append(story, action == MessageLimiter::Action::Close ? "close " : "reply ",
                   m_limiter->reply().code);
        return std::string(trimmed(story));
    }

    std::string delivered;

private:
    Snapshot m_snapshot;
    MemoryStore m_store;
    std::optional<MessageLimiter> m_limiter;
};

/// JSON from a text that has apostrophes for its quotation marks.
std::string jsonFrom(std::string text)
{
    std::replace(text.begin(), text.end(), '\'', '"');
    return text;
}

std::string sized(std::string_view text)
{
    return concat(char(text.size()), text);
}

std::string auth(std::string_view document, std::string_view tenant = "t")
{
    return sized(document) + "\2\0"s +
           sized(concat("{tenantid: ", tenant, ", appId: a, limits: {maxDocuments: 2, opsPerMinute: 9}}"));
}

} // namespace

class MessageLimiterTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void pricesAMessageByItsField_data()
    {
        addTextRows({{R"({"command":"ping"})", "20"},
                     {R"({"id":{"command":"sign"},"command":"submit"})", "400"},
                     {"{\"c\\u006fmmand\":\"sig\\u006e\"}", "3000"},
                     {R"({"id":1})", "100"},
                     {"[]", "100"},
                     {R"([{"command":"sign"},{},{"command":"submit"}])", "3500"},
                     {R"({"command":"ping","command":"sign"})", "3020"},
                     {"/* */ {\"command\":\"sign\",} junk", "3000"},
                     {R"({"command":"sign", broken)", "3000"},
                     {"{\"a\":" + std::string(50000, '[') + std::string(50000, ']') + R"(,"command":"sign"})",
                      "3000"},
                     {"not JSON", "20"},
                     {"", "20"}});
    }
    void pricesAMessageByItsField()
    {
        COMPARE_TEXT(Talk(must(loadPreset("rippled"))).say(rowInput()), rowExpected());
    }

    void chargesPushesButNotAnswers()
    {
        Talk talk(must(loadPreset("rippled")));
        COMPARE_TEXT(talk.say(R"({"type":"response"})", Sender::Server), "");
        COMPARE_TEXT(talk.say(R"({"type":"ledgerClosed","result":{"type":"response"}})", Sender::Server),
                     "20");
        COMPARE_TEXT(talk.say("?", Sender::Server), "20");
    }

    void warnsInTheAnswerToTheRequestThatEarnedIt()
    {
        Talk talk(must(loadPreset("rippled")));
        for (int id = 1; id <= 54; ++id)
            talk.say(concat(R"({"command":"sign","id":)", id, '}'));
        for (const char *other : {R"({"id":53,"type":"response"})", R"({"id":54,"type":"path_find"})"}) {
            talk.say(other, Sender::Server);
            COMPARE_TEXT(talk.delivered, other);
        }
        talk.say(R"({ "id" : 54, "n":1e400, "type":"response" } )", Sender::Server);
        COMPARE_TEXT(talk.delivered, R"({ "id" : 54, "n":1e400, "type":"response" } )");
        talk.say("{ \"id\" : 54, \"n\":1.0E2, \"s\":\"\\u00e9}\", \"type\":\"response\" } ", Sender::Server);
        COMPARE_TEXT(
            talk.delivered,
            "{ \"id\" : 54, \"n\":1.0E2, \"s\":\"\\u00e9}\", \"type\":\"response\",\"warning\":\"load\" } ");
    }

    void addsAFieldOnlyWhereItFits_data()
    {
        addTextRows(
            {{R"({"r":{}})", R"({"r":{"w":1}})"},
             {R"([{"r":{"a":[]}},{"r":2},{"r":{ }}])", R"([{"r":{"a":[],"w":1}},{"r":2},{"r":{"w":1 }}])"},
             {R"({"r":{"w":2}})", R"({"r":{"w":2}})"},
             {R"({"r":{"a":1,/**/}})", R"({"r":{"a":1,/**/}})"},
             {R"({"r":{})", R"({"r":{})"}});
    }
    void addsAFieldOnlyWhereItFits()
    {
        std::string text = rowInput();
        addJsonField(text, "r.w", "1");
        COMPARE_TEXT(text, rowExpected());
    }

    void chargesBytesAndEachPartOfABatch()
    {
        Talk talk(must(policyOf("policies: {p: {algorithm: fixed-window, window: 1m, limit: 999}}\n"
                                "routes: [{path: /, messages: [{when: {op: [a, b]}, cost: 5, policies: p},"
                                " {cost: bytes, policies: p}]}]")));
        COMPARE_TEXT(talk.say(R"([{"op":"a"},{"op":"c"},{"op":"b"}])"), "10 34");
        COMPARE_TEXT(talk.say(R"({"op":"c"})"), "10");
        COMPARE_TEXT(talk.say("op"), "5 2");
        COMPARE_TEXT(talk.say(std::string(999, 'x')), "5 999 close 1008");
    }

    void freesNoSubscriptionThatTheUpstreamMayKeep_data()
    {
        addTextRows({{R"({"method":"unsubscribe","params":["1"]})", "1"},
                     {R"({"method":"unsubscribe","params":"1"})", "1"},
                     {R"({"method":"unsubscribe","params":["other"]})", "1 reply 4029"},
                     {R"({"method":"unsubscribe","params":["1"],"params":[]})", "1 reply 4029"},
                     {R"({"method":"unsubscribe","method":"ping","params":["1"]})", "1 reply 4029"},
                     {R"({"method":"unsubscribe","params":["1"])", "1 reply 4029"},
                     {R"({"method":"ping"} {"method":"unsubscribe","params":["1"]})", "1 reply 4029"},
                     {R"([{"method":"unsubscribe","params":["1"]},{"method":"subscribe","params":["1"]}])",
                      "1 reply 4029"}});
    }
    void freesNoSubscriptionThatTheUpstreamMayKeep()
    {
        Talk talk(must(loadPreset("diffusal")));
        for (int channel = 0; channel < 25; ++channel)
            COMPARE_TEXT(talk.say(concat(R"({"method":"subscribe","params":[")", channel, R"(","0"]})")),
                         "1");
        talk.say(rowInput());
        COMPARE_TEXT(talk.say(R"({"method":"subscribe","params":["new"]})"), rowExpected());
    }

    void countsOnlyOperations_data()
    {
        addTextRows({{"\0\2\1x"s, "1"},
                     {"\4\2\1x"s, "1"},
                     {"\0\1\2\1\0"s, "1"},
                     {"\x80\0\x82\0\1x"s, "1"},
                     {"\0\1\2\0\0"s, ""},
                     {"\0\0\1\0"s, ""},
                     {"\1\1\0"s, ""},
                     {"\3"s, ""},
                     {"\0\2\x09x"s, "1"},
                     {"\0\7\1x"s, "1"},
                     {"", "1"}});
    }
    void countsOnlyOperations()
    {
        Talk talk(must(loadPreset("wiresocket")));
        talk.say(auth("a"));
        COMPARE_TEXT(talk.say(sized("a") + rowInput()), rowExpected());
    }

    void refusesOneDocumentAndKeepsTheOthers()
    {
        Talk talk(must(loadPreset("wiresocket")));
        const std::string update = "\0\2\1x"s;
        for (const std::string &message : {auth("a"), auth("b"), "\x09"s})
            COMPARE_TEXT(talk.say(message), "");
        COMPARE_TEXT(talk.say(auth("c")), "reply 4005");
        COMPARE_TEXT(talk.say(sized("c") + update), "drop");
        COMPARE_TEXT(talk.say(sized("c") + "\7"), "drop");
        COMPARE_TEXT(talk.say(sized("d") + update), "reply 4005");
        COMPARE_TEXT(talk.say(sized("a") + update), "1");
        talk.say(sized("a") + "\7");
        COMPARE_TEXT(talk.say(auth("c", "another")), "reply 4002");
        COMPARE_TEXT(talk.say(auth("c")), "");
        talk.say(Framing::of(FramingKind::Hocuspocus).denial("c", "no"), Sender::Server);
        COMPARE_TEXT(talk.say(auth("d")), "");
    }

    void placesAMistakeInARule_data()
    {
        const std::string policies = "policies: {rate: {algorithm: decay, window: 1s, limit: 1}, open: "
                                     "{algorithm: concurrency, limit: 1}}\n";
        addTextRows(
            {{policies + "routes: [{path: /, messages: [{^kinds: update, policies: rate}]}]", "framing"},
             {policies + "routes: [{path: /, messages: [{policies: [^open]}]}]", "holds"},
             {policies + "routes: [{path: /, messages: [{holds: a, policies: [^rate]}]}]",
              "must be concurrency"},
             {policies + "routes: [{path: /, messages: [{^cost: {default: 1}, policies: rate}]}]",
              "messageField"},
             {"routes: [{path: /, protocol: http, ^messages: []}]", "no WebSocket"},
             {"responses: {r: {close: {code: ^1006}}}", "close code"},
             {"responses: {^r: {drop: true, close: {code: 1000}}}", "at most one"}});
    }
    void placesAMistakeInARule() { verifyErrorAtMark(policyOf); }

    void rippledChargesACommandOrAMethodOnce_data()
    {
        addTextRows({{"{'method':'ripple_path_find'}", "3000"},
                     {"{'method':'ping'}", "20"},
                     {"{'command':'submit','method':'submit'}", "400"},
                     {"{'command':'ping','method':'sign'}", "3000"},
                     {"{'id':1}", "100"}});
    }
    void rippledChargesACommandOrAMethodOnce()
    {
        COMPARE_TEXT(Talk(must(loadPreset("rippled"))).say(jsonFrom(rowInput())), rowExpected());
    }

    void aDoubtfulSpellingMeetsARuleAndSparesNothing()
    {
        Talk talk(must(policyOf("policies: {p: {algorithm: fixed-window, limit: 999, window: 1m}}\n"
                                "routes: [{path: /, messages: [{when: {op: heavy}, cost: 100, policies: p},\n"
                                "  {unless: {op: [heavy, free]}, policies: p},\n"
                                "  {from: server, unless: {op: free}, policies: p}]}]")));
        COMPARE_TEXT(talk.say(jsonFrom("{'Op':'heavy'}")), "100 1");
        COMPARE_TEXT(talk.say(jsonFrom("{'op':'free'}")), "");
        COMPARE_TEXT(talk.say(jsonFrom("{'OP':'free'}")), "1");
        COMPARE_TEXT(talk.say(jsonFrom("{'op':'free','OP':'other'}")), "1");
        COMPARE_TEXT(talk.say(jsonFrom("[{'op':NaN},{},{}]")), "300 3");
        COMPARE_TEXT(talk.say(jsonFrom("{'op':'free','OP':'other'}"), Sender::Server), "");
    }

    void aDoubtfulSpellingHoldsAndFreesNothing()
    {
        Talk talk(must(policyOf("policies: {p: {algorithm: concurrency, limit: 1}}\n"
                                "responses: {limited: {drop: true}}\n"
                                "routes: [{path: /, messages: [{when: {op: sub}, holds: to, policies: p},\n"
                                "  {when: {op: unsub}, frees: to, policies: p}]}]")));
        COMPARE_TEXT(talk.say(jsonFrom("{'Op':'sub','To':'a'}")), "");
        for (const char *doubtful :
             {"{'Op':'unsub','to':'a'}", "{'op':'unsub','To':'a'}", "{'op':'unsub','to':'a','TO':1}"}) {
            talk.say(jsonFrom(doubtful));
            COMPARE_TEXT(talk.say(jsonFrom("{'op':'sub','to':'b'}")), "drop");
        }
        COMPARE_TEXT(talk.say(jsonFrom("{'x':NaN,'op':'sub','to':'b'}")), "drop");
        talk.say(jsonFrom("{'op':'unsub','to':'a'}"));
        COMPARE_TEXT(talk.say(jsonFrom("{'op':'sub','to':'b'}")), "");
    }

    void aMalformedPacketIsNeverCheaper()
    {
        Talk talk(must(policyOf("policies: {p: {algorithm: decay, limit: 999, window: 9s, cost: "
                                "{messageField: event, values: {dear: 9}}},\n"
                                "  rooms: {algorithm: concurrency, limit: 1}}\n"
                                "routes: [{path: /, framing: socket.io, messages: [{when: {event: join}, "
                                "holds: args.0, policies: rooms},\n"
                                "  {kinds: event, policies: p}]}]")));
        COMPARE_TEXT(talk.say(R"(42/a,7["d\u0065ar","\ud83d"])"), "9");
        COMPARE_TEXT(talk.say(R"(42["join","\ud83d\ude00"])"), "1");
        COMPARE_TEXT(talk.say(R"(42["join","😀"])"), "1");
        COMPARE_TEXT(talk.say("431[]"), "");
        for (const char *malformed : {R"(42 ["dear"])", R"(42["a"],"event":"dear")", R"(42[["dear"]])",
                                      "42[1.0]", "42[]", R"(45["a"])", R"(42["a",NaN])", "3 ", "7", ""})
            COMPARE_TEXT(talk.say(malformed), "reply 429");
    }

    void eachCallOfABatchCounts()
    {
        Talk talk(must(
            policyOf("policies: {p: {algorithm: decay, limit: 999, window: 9s, cost: {messageField: method, "
                     "values: {dear: 9}}},\n"
                     "  q: {algorithm: fixed-window, limit: 999, window: 9s}}\n"
                     "routes: [{path: /, framing: json-rpc, messages: [{policies: q}, {policies: p}]}]")));
        COMPARE_TEXT(talk.say(jsonFrom("[{'method':'dear'},{'method':'a'},{}]")), "3 11");
        COMPARE_TEXT(talk.say("[]"), "1 1");
        COMPARE_TEXT(talk.say(jsonFrom("{'method':'a'")), "1 9");
        const std::string padding = joined(std::vector<std::string>(JsonFindings::maxHits + 1, "0"), ",");
        COMPARE_TEXT(talk.say(jsonFrom("[{'id':1,'method':[" + padding + "]},{'method':'dear'}]")),
                     "65537 reply 429");
    }

    void anIdThatIsUsedTwiceFreesNoSubscription()
    {
        Talk talk(must(policyOf("policies: {p: {algorithm: concurrency, limit: 1}}\n"
                                "routes: [{path: /, framing: json-rpc, messages: [{when: {method: sub}, "
                                "holdsAnswer: result, policies: p}]}]")));
        const auto isFull = [&talk] {
            const bool isRefused = !talk.say(jsonFrom("{'id':9,'method':'sub'}")).empty();
            talk.say(jsonFrom("{'id':9,'error':{}}"), Sender::Server);
            return isRefused;
        };
        QVERIFY(!isFull() && !isFull());
        talk.say(jsonFrom("{'ID':1.0,'method':'fails'}"));
        talk.say(jsonFrom("{'id':1,'method':'sub'}"));
        for (const char *answer : {"{'id':1,'result':'0xa'}", "{'id':1,'error':{}}"}) {
            talk.say(jsonFrom(answer), Sender::Server);
            QVERIFY(isFull());
        }
    }

    void rulesThatCannotApplyAreErrors()
    {
        const auto errorOf = [](const std::string &route) {
            const Result<PolicyFile> file =
                policyOf("policies: {p: {algorithm: concurrency, limit: 1}, k: {algorithm: fixed-window, "
                         "limit: 1, window: 1s, key: 'body:a'}}\n"
                         "routes: [{path: /, " +
                         route + "}]");
            return file ? "" : file.error().message;
        };
        VERIFY_HOLDS(errorOf("messages: [{holdsAnswer: result, policies: p}]"), "is json-rpc");
        VERIFY_HOLDS(errorOf("framing: socket.io, messages: [{kinds: update, holds: a, policies: p}]"),
                     "is no kind of Socket.IO packet");
        VERIFY_HOLDS(errorOf("framing: json-rpc, methods: POST, messages: [{holds: a, policies: p}]"),
                     "only inside a WebSocket");
        VERIFY_HOLDS(errorOf("framing: json-rpc, messages: [{policies: k}]"), R"("protocol": "http")");
        VERIFY_HOLDS(errorOf("framing: json-list, protocol: http"), "matches no WebSocket");
    }

    void aMessageThatIsNotJsonCanBeRefused()
    {
        Talk talk(must(policyOf("policies: {p: {algorithm: decay, limit: 9, window: 9s,\n"
                                "  cost: {messageField: op, values: {a: 5}, unreadable: refuse}}}\n"
                                "routes: [{path: /, messages: [{policies: p}]}]")));
        COMPARE_TEXT(talk.say(jsonFrom("{'op':'a'}")), "5");
        COMPARE_TEXT(talk.say("garbage"), "close 1008");
    }
};

QTEST_GUILESS_MAIN(MessageLimiterTest)
#include "message_limiter_test.moc"
