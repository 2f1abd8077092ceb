// Admission with no socket, under a host that can make it wait for tokens and for the store.
#include "core/config/document/yaml.h"
#include "core/config/policy/policy_reader.h"
#include "core/limits/admission/message_admission.h"
#include "core/limits/admission/request_admission.h"
#include "core/limits/limiter/memory_store.h"
#include "core/observe/recording/recorder.h"
#include "tests/support/manual_clock.h"
#include "tests/support/testing.h"

#include <boost/intrusive/list.hpp>

using namespace headgate;
using namespace std::string_literals;

namespace {

using Action = RequestAdmission::Action;
using Connection = RequestAdmission::Connection;

constexpr std::string_view rules = R"(
version: 1
tenant: claim:sub
responses: {bye: {close: {code: 4001, reason: enough}}, silence: {drop: true}}
policies:
  once: {algorithm: fixed-window, limit: 1, window: 1h, key: tenant}
  slot: {algorithm: concurrency, limit: 1, key: everyone}
  closing: {algorithm: fixed-window, limit: 0, window: 1h, response: bye}
  dropping: {algorithm: fixed-window, limit: 0, window: 1h, response: silence}
  priced: {algorithm: fixed-window, limit: 99, window: 1h, cost: {bodyField: m, values: {dear: 7}}}
  sized: {algorithm: fixed-window, limit: 99, window: 1h, cost: bytes}
  documents: {algorithm: concurrency, limit: 1, key: document, response: bye}
routes:
  - {path: /once, policies: once}
  - {path: /slot, policies: slot, messages: [{policies: once}]}
  - {path: /close, policies: closing}
  - {path: /drop, policies: dropping}
  - {path: /priced, policies: priced}
  - {path: /sized, policies: sized}
  - {path: /docs, framing: hocuspocus, requireToken: true, policies: documents}
)";

class Host final : public AdmissionHost, public RequestAdmission::Listener {
public:
    explicit Host(Recorder *recorder = nullptr) : AdmissionHost(recorder ? &recorder->addLane() : nullptr) {}

    void giveToken(const char *subject, std::string_view fault = {})
    {
        TokenWaiter &waiter = waiters.front();
        waiter.cancel();
        waiter.onToken(tokenOf(subject), fault);
    }

    void giveOutcome() { std::exchange(m_late, {})(*std::exchange(m_outcome, {})); }
    std::string told() { return std::exchange(m_story, {}); }
    void note(std::string_view what) { append(m_story, what, ';'); }

    ManualClock time;
    std::shared_ptr<const Snapshot> snapshot =
        std::make_shared<Snapshot>(must(readPolicy(must(readYaml(rules)))));
    bool looksUpTokens = false;
    bool answersLate = false;
    boost::intrusive::list<TokenWaiter, boost::intrusive::constant_time_size<false>> waiters;

private:
    static Token tokenOf(std::string_view subject)
    {
        return {TokenState::Valid, std::make_shared<Node>(Node::ofMap({{"sub", Node::ofText(subject)}}))};
    }

    [[nodiscard]] const Clock &clock() const override { return time; }

    std::optional<Token> resolveToken(std::string_view text, TokenWaiter &waiter) override
    {
        if (text.empty() || !looksUpTokens)
            return text.empty() ? Token() : tokenOf(text);
        waiters.push_back(waiter);
        return std::nullopt;
    }

    std::optional<Outcome> apply(std::span<const Charge> charges, Instant now,
                                 const Store::OnLateOutcome &late) override
    {
        m_outcome = m_store.apply(charges, now, {});
        m_late = late;
        return answersLate ? std::nullopt : std::exchange(m_outcome, {});
    }

    void onDecision(const Decision &decision, const SentReply &sent, Instant /*now*/,
                    WallTime /*wallTime*/) override
    {
        note(decision.refuses() ? concat("refused ", sent.code) : "allowed");
    }

    void onLookupFault(const RequestContext & /*context*/, std::string_view fault) override { note(fault); }
    void onIdentified() override { note("identified"); }
    void onDecided() override { note("decided"); }

    MemoryStore m_store;
    std::optional<Outcome> m_outcome;
    Store::OnLateOutcome m_late;
    std::string m_story;
};

/// One request, which is identified as it is made.
struct Visit {
    Visit(Host &host, std::string_view target, std::vector<HeaderField> headers = {}, bool websocket = false,
          Connection connection = Connection::Ours)
        : fields(std::move(headers)), admission(host, &host),
          isIdentified(admission.identify(
              host.snapshot, {.method = "GET", .target = target, .headers = fields, .websocket = websocket},
              connection))
    {
    }

    Action decide()
    {
        if (!admission.decideUnread(false, 0))
            throw std::runtime_error("no decision was made");
        return admission.action();
    }

    std::vector<HeaderField> fields;
    RequestAdmission admission;
    bool isIdentified;
};

struct Socket {
    Socket(Host &host, std::string_view target)
        : handshake(host, target, {}, true), action(handshake.decide()),
          messages(host, handshake.admission.context(), std::move(handshake.admission.grant()),
                   [&host] { host.note("progress"); })
    {
        host.told();
    }

    Visit handshake;
    Action action;
    MessageAdmission messages;
};

bool slotIsFree(Host &host)
{
    return Visit(host, "/slot").decide() == Action::Forward;
}

std::string kindsIn(Recorder &recorder)
{
    constexpr std::array names{"request", "socket", "message", "end"};
    std::string kinds;
    const std::string bytes = recorder.take();
    TrafficRecord record;
    for (std::string_view rest = bytes; decodeRecord(rest, record) == Decoded::Record;)
        append(kinds, names.at(static_cast<std::size_t>(record.kind)), ' ', record.id, ';');
    return kinds;
}

/// Hocuspocus's message that presents the token `ann` for the document `d`.
const std::string authentication = "\1d\2\0\3ann"s;

} // namespace

class AdmittingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void eachRequestIsChargedToItsCallerAndCountedOnce()
    {
        Host host;
        Visit first(host, "/once", {{"Authorization", "Bearer ann"}});
        QCOMPARE(first.decide(), Action::Forward);
        VERIFY_HOLDS(first.admission.limitFields().lines(), "X-RateLimit-Remaining: 0\r\n");
        Visit second(host, "/once", {{"Authorization", "Bearer ann"}});
        QCOMPARE(second.decide(), Action::Answer);
        QCOMPARE(second.admission.answer().status, 429);
        QCOMPARE(Visit(host, "/once", {{"Authorization", "Bearer bob"}}).decide(), Action::Forward);
        COMPARE_TEXT(host.told(), "allowed;refused 429;allowed;");
    }

    void aTokenThatIsGivenTwiceIsABadRequest()
    {
        Host host;
        Visit(host, "/once", {{"Authorization", "Bearer ann"}, {"Authorization", "Bearer bob"}}).decide();
        COMPARE_TEXT(host.told(), "refused 400;");
    }

    void onlyOurOwnConnectionIsClosedOrDropped()
    {
        Host host;
        QCOMPARE(Visit(host, "/close", {}, true).decide(), Action::CloseSocket);
        QCOMPARE(Visit(host, "/close").decide(), Action::Answer);
        QCOMPARE(Visit(host, "/drop").decide(), Action::Drop);
        for (const char *path : {"/close", "/drop"})
            QCOMPARE(Visit(host, path, {}, true, Connection::AnotherProxys).decide(), Action::Answer);
        COMPARE_TEXT(host.told(), "refused 4001;refused 429;refused 0;refused 429;refused 429;");
    }

    void aBodyIsAskedForOnlyWhereItSetsTheCost()
    {
        Host host;
        QVERIFY(!Visit(host, "/once").admission.needsBody(true, false));
        Visit sized(host, "/sized");
        QVERIFY(sized.admission.needsBody(true, false) && !sized.admission.needsBody(true, true));
        QVERIFY(sized.admission.decideUnread(true, 12));
        QCOMPARE(sized.admission.decision().value().plan.charges.at(0).cost, 12);

        Visit priced(host, "/priced");
        QVERIFY(priced.admission.needsBody(true, true) && !priced.admission.needsBody(false, true));
        QVERIFY(priced.admission.decide(R"({"m":"dear"})", 100));
        QCOMPARE(priced.admission.decision().value().plan.charges.at(0).cost, 7);
        Visit byQuery(host, "/priced?m=dear");
        byQuery.decide();
        QCOMPARE(byQuery.admission.decision().value().plan.charges.at(0).cost, 7);
    }

    void theListenerHearsOfALateTokenAndALateOutcome()
    {
        Host host;
        host.looksUpTokens = host.answersLate = true;
        Visit visit(host, "/once", {{"Authorization", "Bearer opaque"}});
        QVERIFY(!visit.isIdentified && !visit.admission.isIdentified());
        host.giveToken("ann", "the service is slow");
        COMPARE_TEXT(visit.admission.context().tenant, "ann");
        QVERIFY(!visit.admission.decideUnread(false, 0));
        COMPARE_TEXT(host.told(), "identified;the service is slow;");
        host.giveOutcome();
        COMPARE_TEXT(host.told(), "allowed;decided;");
    }

    void aRequestThatHasGoneHearsNothingAndHoldsNothing()
    {
        Host host;
        host.looksUpTokens = host.answersLate = true;
        Visit(host, "/slot", {{"Authorization", "Bearer opaque"}}).admission.reset();
        QVERIFY(host.waiters.empty());
        Visit visit(host, "/slot");
        QVERIFY(!visit.admission.decideUnread(false, 0));
        visit.admission.reset();
        host.giveOutcome();
        COMPARE_TEXT(host.told(), "");
        host.answersLate = false;
        QVERIFY(slotIsFree(host));
    }

    void aGrantHoldsItsSlotWhereverItIsMovedAndSettlesOnce()
    {
        Recorder recorder;
        Host host(&recorder);
        std::ignore = recorder.takeAndFollow(Redaction(PolicyFile()));
        std::optional<Grant> kept;
        {
            Visit visit(host, "/slot");
            visit.decide();
            kept.emplace(std::move(visit.admission.grant()));
        }
        COMPARE_TEXT(kindsIn(recorder), "request 1;");
        QVERIFY(!slotIsFree(host));
        *kept = Grant(host);
        kept.reset();
        COMPARE_TEXT(kindsIn(recorder), "request 2;end 2;end 1;");
        QVERIFY(slotIsFree(host));
    }

    void aSocketKeepsItsHandshakesGrantUntilItEnds()
    {
        Recorder recorder;
        Host host(&recorder);
        std::ignore = recorder.takeAndFollow(Redaction(PolicyFile()));
        Socket socket(host, "/slot");
        for (const auto action : {MessageLimiter::Action::Forward, MessageLimiter::Action::Close}) {
            socket.messages.take(Sender::Client, "hello");
            QVERIFY(socket.messages.decide());
            QCOMPARE(socket.messages.limiter().action(), action);
        }
        COMPARE_TEXT(host.told(), "allowed;refused 1008;");
        QVERIFY(!slotIsFree(host));
        socket.messages.end();
        COMPARE_TEXT(kindsIn(recorder), "request 1;message 1;message 1;request 2;end 2;end 1;");
        QVERIFY(slotIsFree(host));
    }

    void aMessageWaitsForItsTokenAndThenForTheStore()
    {
        Host host;
        Socket socket(host, "/docs");
        host.looksUpTokens = host.answersLate = true;
        socket.messages.take(Sender::Client, authentication);
        QVERIFY(!socket.messages.decide());
        host.giveToken("bob");
        QVERIFY(!socket.messages.decide() && !socket.messages.decide());
        host.giveOutcome();
        QVERIFY(socket.messages.decide());
        COMPARE_TEXT(host.told() + socket.messages.context().tenant, "progress;allowed;progress;bob");
    }

    void aSocketWhoseOnlyDocumentIsRefusedClosesAfterAGrace()
    {
        Host host;
        Socket first(host, "/docs");
        Socket second(host, "/docs");
        for (Socket *socket : {&first, &second}) {
            socket->messages.take(Sender::Client, authentication);
            QVERIFY(socket->messages.decide());
        }
        host.time.advance(MessageLimiter::documentGrace - 1us);
        QVERIFY(!second.messages.isCloseDue());
        host.time.advance(1us);
        QVERIFY(second.messages.isCloseDue() && !first.messages.isCloseDue());

        first.messages.end();
        second.messages.take(Sender::Client, authentication);
        QVERIFY(second.messages.decide());
        QVERIFY(!second.messages.isCloseDue());
    }
};

QTEST_APPLESS_MAIN(AdmittingTest)
#include "admitting_test.moc"
