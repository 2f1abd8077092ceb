// Key actions and the table of keys, on a running gateway.
#include "core/config/document/json.h"
#include "core/config/policy/policy_reader.h"
#include "core/config/storage/files.h"
#include "core/limits/actions/key_actions.h"
#include "core/limits/actions/model/key_action_edits.h"
#include "tests/harness/test_runtime.h"
#include "tests/support/manual_clock.h"
#include "tests/support/scratch_folder.h"

#include <random>

using namespace headgate;
using Kind = KeyAction::Kind;

namespace {

const char *const rules = "tenant: header:X-Tenant\ntiers: {free: {members: a}, pro: {limits: {api: 4}}}\n"
                          "policies: {api: {algorithm: sliding-window, limit: 2, window: 1h, key: tenant},\n"
                          "  other: {algorithm: fixed-window, limit: 2, window: 1h, key: tenant},\n"
                          "  open: {algorithm: concurrency, limit: 9}}\n"
                          "routes: [{path: /other, policies: other}, {path: /*, policies: [api, open]}]";

struct Desk : TestRuntime {
    explicit Desk(const Clock &clock, const std::string &folder = {}) : TestRuntime(clock, rules, folder) {}

    int allowedOf(int tries, std::string_view tenant, std::string_view path = "/") const
    {
        int allowed = 0;
        while (tries-- > 0)
            allowed += ask(concat("GET ", path), concat("X-Tenant: ", tenant, "\r\n")).status == 200 ? 1 : 0;
        return allowed;
    }

    Result<KeyAction> take(const KeyAction &action)
    {
        return answerOf<KeyAction>([&](const auto &done) { runtime.actions().takeAction(action, done); });
    }

    void undo(const KeyAction &action)
    {
        must(answerOf<std::monostate>(
            [&](const auto &done) { runtime.actions().undoAction(action.id, {}, done); }));
    }

    std::string keys(const KeyQuery &query)
    {
        std::string rows;
        for (const KeyUsage &key :
             must(answerOf<KeyPage>([&](const auto &done) { runtime.reports().listKeys(query, done); })).keys)
            append(rows, key.key, '=', key.used, '/', key.limit.value_or(-1), ' ');
        return rows;
    }
};

} // namespace

class KeyActionsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aResetFreesAKeyAndItsUndoTakesThatBack()
    {
        const ManualClock clock;
        Desk desk(clock);
        QCOMPARE(desk.allowedOf(3, "a") + desk.allowedOf(3, "b"), 4);
        const KeyAction reset = must(desk.take({Kind::Reset, "api", "a"}));
        QCOMPARE(desk.allowedOf(1, "a"), 1);
        QCOMPARE(desk.allowedOf(1, "b"), 0);
        desk.undo(reset);
        QCOMPARE(desk.allowedOf(1, "a"), 0);
    }

    void eachActionActsAtOnceAndCanBeUndone()
    {
        const ManualClock clock;
        Desk desk(clock);
        must(desk.take({Kind::Override, "api", "own", 3}));
        must(desk.take({.kind = Kind::Tier, .key = "a", .text = "pro"}));
        const KeyAction exempt = must(desk.take({Kind::Exempt, "api", "free"}));
        const KeyAction block = must(desk.take({Kind::Block, "api", "bad"}));
        QCOMPARE(desk.allowedOf(9, "own"), 3);
        QCOMPARE(desk.allowedOf(9, "a"), 4);
        QCOMPARE(desk.allowedOf(9, "free") + desk.allowedOf(9, "free", "/other"), 18);
        QCOMPARE(desk.allowedOf(9, "bad") + desk.allowedOf(9, "bad", "/other"), 0);
        desk.undo(exempt);
        desk.undo(block);
        QCOMPARE(desk.allowedOf(9, "free") + desk.allowedOf(9, "bad"), 4);
        must(desk.take({Kind::Block, "open", "127.0.0.1"}));
        QCOMPARE(desk.ask("GET /other").status, 403);
    }

    void anActionSurvivesARestartUntilItsTimeIsUp()
    {
        ManualClock clock;
        const ScratchFolder folder;
        must(Desk(clock, folder.path("s"))
                 .take({.kind = Kind::Block, .policy = "api", .key = "a", .duration = 10min}));
        const Desk restarted(clock, folder.path("s"));
        QCOMPARE(restarted.allowedOf(1, "a"), 0);
        clock.advance(10min);
        QVERIFY(QTest::qWaitFor([&] { return restarted.allowedOf(1, "a") == 1; }, 30000));
    }

    void aDamagedFileOfActionsIsSetAside()
    {
        const ManualClock clock;
        for (const auto &[name, cause] :
             {std::pair("actions.json", ":1:2"), {"actions.sqlite", ": file is not a database"}}) {
            const ScratchFolder folder;
            const std::string damage = name == std::string("actions.json") ? "{" : std::string(5000, 'x');
            folder.write(name, damage);
            {
                Desk desk(clock, folder.path(""));
                must(desk.take({Kind::Block, "api", "a"}));
                const std::string warning = concat(name, cause);
                QTRY_VERIFY(desk.warnings.find(warning) != std::string::npos);
            }
            COMPARE_TEXT(must(readFile(folder.path(concat(name, ".unread")))), damage);
            QCOMPARE(Desk(clock, folder.path("")).allowedOf(1, "a"), 0);
        }
    }

    void aBadActionNamesItsField()
    {
        const ManualClock clock;
        Desk desk(clock);
        COMPARE_TEXT(desk.take({Kind::Block, "apu", "a"}).error().field, "policy");
        COMPARE_TEXT(desk.take({Kind::Reset, "open", "a"}).error().field, "policy");
        COMPARE_TEXT(desk.take({Kind::Override, "api", "a"}).error().field, "amount");
        COMPARE_TEXT(desk.take({Kind::Block, "", "a"}).error().field, "key");
        COMPARE_TEXT(desk.take({.kind = Kind::Tier, .key = "a", .text = "gold"}).error().field, "text");
    }

    void anActionForGoodIsAnEditThatCanBeTakenOut()
    {
        const PolicyFile file = must(readPolicy(documentOf(rules)));
        Node document = file.document;
        writeKeyAction(document, {Kind::Exempt, "api", "a"}, file);
        writeKeyAction(document, {Kind::Block, "api", "ip:2001:db8::/64"}, file);
        COMPARE_TEXT(writeCompactJson(document["policies"]["other"]["overrides"]), "{\"a\":\"unlimited\"}");
        COMPARE_TEXT(writeCompactJson(document["blocked"]), "[\"2001:db8::/64\"]");
        for (const KeyAction &action : keyActionsIn(document))
            eraseKeyAction(document, action);
        Node without = file.document;
        without.find("tiers")->find("free")->set("members", Node::ofList());
        QVERIFY(document == without);
    }

    void keysAreSortedSearchedPagedAndPinned()
    {
        ManualClock clock;
        Desk desk(clock);
        QCOMPARE(desk.allowedOf(1, "a") + desk.allowedOf(2, "b") + desk.allowedOf(1, "c"), 4);
        QTRY_COMPARE(desk.keys({"API"}), "b=2/2 a=1/2 c=1/2 ");
        COMPARE_TEXT(desk.keys({"api", KeyQuery::Order::Key, true, 1, 1}), "b=2/2 ");
        must(desk.take({.kind = Kind::Pin, .key = "c"}));
        must(desk.take({.kind = Kind::Label, .key = "a", .text = "Alice"}));
        COMPARE_TEXT(desk.keys({"api"}) + desk.keys({"alice"}), "c=1/2 b=2/2 a=1/2 a=1/2 ");
        QTRY_VERIFY((clock.advance(20min), desk.keys({}).empty()));
    }

    void routesAreGroupedByWhatLooksLikeAnId()
    {
        const ManualClock clock;
        Desk desk(clock);
        for (const char *path : {"/v1/users/7", "/V1/users/550e8400-e29b-41d4-a716-446655440000?a",
                                 "/v1/users/ann@example.com", "/v1/users/7/keys/8", "/"})
            desk.allowedOf(1, "a", path);
        const auto routes = [&desk] {
            std::string rows;
            for (const SeenRoute &seen : must(answerOf<std::vector<SeenRoute>>(
                     [&](const auto &done) { desk.runtime.monitoring().listRoutes(done); })))
                append(rows, seen.path, ' ', seen.requests, '-', seen.refused, ' ');
            return rows;
        };
        QTRY_COMPARE(routes(), "/v1/users/:id 3-1 / 1-1 /v1/users/:id/keys/:id5 1-1 ");
    }

    void anActionOnWhatIsNotOneKeyIsAnError()
    {
        const ManualClock clock;
        Desk desk(clock);
        VERIFY_HOLDS(errorText(desk.take({Kind::Reset, "api", "*"})), "no wildcard");
        VERIFY_HOLDS(errorText(desk.take({Kind::Block, "api", "*"})), "no wildcard");
        VERIFY_HOLDS(errorText(desk.take({Kind::Override, "open", "10.0.0.0/8", 5})),
                     "range of several clients");
        VERIFY_HOLDS(errorText(desk.take({Kind::Block, "open", "acme"})), "counts by address");
        must(desk.take({Kind::Override, "open", "2001:db8::/64", 5}));
        must(desk.take({Kind::Block, "api", "%2A"}));
        QCOMPARE(desk.allowedOf(1, "*") * 10 + desk.allowedOf(1, "a"), 1);
    }

    void onlyABlockThatEndsNamesAWait()
    {
        ManualClock clock;
        Desk desk(clock);
        must(desk.take({.kind = Kind::Block, .policy = "api", .key = "a", .duration = 10min}));
        must(desk.take({Kind::Block, "api", "b"}));
        clock.advance(1min);
        COMPARE_TEXT(desk.ask("GET /", "X-Tenant: a\r\n").header("Retry-After"), "540");
        COMPARE_TEXT(desk.ask("GET /", "X-Tenant: b\r\n").header("Retry-After"), "");
    }

    void theOverlayMeansWhatTheSameEditsOfTheFileWould()
    {
        const PolicyFile file =
            must(readPolicy(documentOf(concat(rules, "\nblocked: [10.1.0.0/16]\nexempt: [10.2.0.0/16]"))));
        const std::array ranges{"10.0.0.0/8",    "10.1.0.0/16", "10.2.0.0/16", "10.1.0.1",   "::/0",
                                "2001:db8::/32", "0.0.0.0/0",   "::/100",      "2001:db8::1"};
        const std::array tenants{"a", "b", "c"};
        const auto described = [&](const Snapshot &snapshot) {
            std::string text;
            for (const char *address :
                 {"10.1.0.1", "10.1.0.2", "10.2.0.1", "10.3.0.1", "11.0.0.1", "2001:db8::1", "::1"}) {
                const Overlay::Standing standing =
                    snapshot.standingOf(IpAddress::parse(address).value_or(IpAddress()));
                text += standing.isBlocked ? "blocked " : standing.isExempt ? "exempt " : "plain ";
            }
            for (const char *tenant : tenants) {
                for (const Policy &policy : snapshot.file().policies)
                    append(text, snapshot.quotaOf(policy, tenant, snapshot.tierOf(tenant, {}), {}).limit,
                           ' ');
            }
            return text;
        };
        std::mt19937 random(13);
        const ManualClock clock;
        KeyActions actions(clock, {}, {[] {}, {}});
        actions.setPolicy(file);
        std::vector<std::int64_t> ids;
        for (int round = 0; round < 300; ++round) {
            const std::shared_ptr<const Snapshot> before = actions.snapshot();
            const std::string wasBefore = described(*before);
            const char *policy = random() % 2 == 0 ? "api" : "other";
            const char *tenant = tenants.at(random() % tenants.size());
            const Kind listing = random() % 2 == 0 ? Kind::Block : Kind::Exempt;
            const std::array<KeyAction, 4> choices{
                {{listing, "", ranges.at(random() % ranges.size())},
                 {listing, policy, tenant},
                 {Kind::Override, policy, tenant, round},
                 {.kind = Kind::Tier, .key = tenant, .text = random() % 2 == 0 ? "free" : "pro"}}};
            ids.push_back(must(actions.take(choices.at(random() % choices.size()))).id);
            actions.undo(ids.at(ids.size() - 1 - random() % std::min<std::size_t>(ids.size(), 12)));

            Node edited = file.document;
            actions.store().forEachInForce(
                [&](const KeyAction &each) { writeKeyAction(edited, each, file); });
            COMPARE_TEXT(described(*actions.snapshot()), described(Snapshot(must(readPolicy(edited)))));
            COMPARE_TEXT(described(*before), wasBefore);
        }
    }

    void booksThatSawTheSameRecordsAgreeAndForgetOldEnds()
    {
        const auto ignore = [](const KeyAction & /*action*/, bool /*isInForce*/) {};
        const auto inForce = [](const KeyActionStore &store) {
            std::string text;
            store.forEachInForce([&text](const KeyAction &each) { append(text, each.id, ' '); });
            return text;
        };
        std::mt19937 random(5);
        const WallTime now(1000h);
        KeyActionStore author(ignore);
        std::vector<ActionRecord> records;
        records.reserve(200);
        for (int round = 0; round < 200; ++round) {
            records.push_back(must(author.recordOf({Kind::Block, "api", concat(random() % 20)}, now)));
            author.merge(records.back(), now);
            if (random() % 2 == 0)
                author.merge(records.emplace_back(KeyActionStore::undoingOf(records.back(), now)), now);
        }
        std::shuffle(records.begin(), records.end(), random);
        KeyActionStore reader(ignore);
        for (const ActionRecord &record : records)
            reader.merge(must(ActionRecord::parse(record.text())), now);
        COMPARE_TEXT(inForce(reader), inForce(author));
        const ActionRecord replaced = must(author.recordOf({Kind::Block, "api", "x"}, now));
        author.merge(replaced, now);
        const ActionRecord replacement = must(author.recordOf({Kind::Exempt, "api", "x"}, now));
        for (KeyActionStore *store : {&author, &reader}) {
            store->merge(replacement, now);
            QVERIFY(!store->merge(KeyActionStore::undoingOf(replaced, now + 1h), now));
        }
        QVERIFY(reader.forget(now + KeyActionStore::endedKept - 1s).empty());
        QVERIFY(!reader.forget(now + KeyActionStore::endedKept + 1s).empty());
        COMPARE_TEXT(inForce(reader), inForce(author));
    }

    void aReloadThatLengthensAWindowKeepsAnIdleKeysCount()
    {
        ManualClock clock;
        Desk desk(clock);
        QCOMPARE(desk.allowedOf(3, "a"), 2);
        must(answerOf<std::monostate>([&](const auto &done) {
            desk.runtime.policy().applyPolicy(documentOf(QString(rules).replace("1h", "3h").toStdString()),
                                              {}, done);
        }));
        clock.advance(3h - 1ms);
        QCOMPARE(desk.allowedOf(1, "a"), 0);
        clock.advance(1ms);
        QCOMPARE(desk.allowedOf(1, "a"), 1);
    }
};

QTEST_GUILESS_MAIN(KeyActionsTest)

#include "key_actions_test.moc"
