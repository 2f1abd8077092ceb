// Which limit a caller has, and what is charged.
#include "tests/core/limits/engine/engine_fixture.h"
#include "tests/support/text_rows.h"

using namespace headgate;

namespace {

const char *const twoPolicies =
    "policies: {small: {algorithm: fixed-window, limit: 2, window: 10s},"
    "large: {algorithm: sliding-window, limit: 5, window: 1m}}\n"
    "routes: [{path: /both, policies: [small, large]}, {path: /large, policies: large},"
    "{path: /private, policies: small, requireToken: true}]\n";

} // namespace

class DecidingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aLimitIsTheOverrideThenTheClaimThenTheTier_data()
    {
        addTextRows({{"GET /", "1"},
                     {"GET / | claims {}", "2"},
                     {"GET / | claims {plan: PRO}", "3"},
                     {"GET / | claims {plan: gold}", "2"},
                     {"GET / | claims {plan: 99.9}", "2"},
                     {"GET / | claims {plan: 100}", "3"},
                     {"GET / | claims {plan: plain}", "4"},
                     {"GET / | X-Tenant: ACME | claims {plan: free}", "3"},
                     {"GET / | claims {plan: pro, max: 5}", "5"},
                     {"GET / | claims {max: -1}", "2"},
                     {"GET / | X-Tenant: big | claims {max: 5}", "6"},
                     {"GET / | X-Tenant: banned", "0"},
                     {"GET / | X-Tenant: own", "20"},
                     {"GET / | from 192.0.2.9", "7"}});
    }

    void aLimitIsTheOverrideThenTheClaimThenTheTier()
    {
        EngineFixture engine(
            "tenant: header:X-Tenant|lower\ntierClaim: plan\ndefaultTier: free\nanonymousTier: guest\n"
            "tiers: {guest: {limits: {p: 1}}, free: {limits: {p: 2}}, plain: {},"
            "pro: {from: 100, members: Acme, limits: {p: 3}}}\n"
            "policies: {p: {algorithm: token-bucket, limit: 4, window: 1m, key: tenant, limitClaim: max,"
            "overrides: {Big: 6, banned: 0, own: unlimited, 'ip:192.0.2.9': 7}}}\n"
            "routes: [{path: /, policies: p}]");
        COMPARE_TEXT(concat(engine.forwardedOf(20, rowInput())), rowExpected());
    }

    void aStatedBurstKeepsItsProportionToAnOverride()
    {
        EngineFixture engine(
            "policies: {p: {algorithm: token-bucket, limit: 2, burst: 6, window: 1m, key: 'header:K',"
            "overrides: {secret: 4}}}\nroutes: [{path: /, policies: p}]");
        QCOMPARE(engine.forwardedOf(20, "GET / | K: other"), 6);
        QCOMPARE(engine.forwardedOf(20, "GET / | K: secret"), 12);
    }

    void routesShareAPolicyAndARefusalChargesNone()
    {
        EngineFixture engine(twoPolicies);
        QCOMPARE(engine.forwardedOf(9, "GET /both"), 2);
        QCOMPARE(engine.forwardedOf(9, "GET /large"), 3);
    }

    void retryAfterWaitsForEveryPolicyThatRefuses()
    {
        EngineFixture engine(twoPolicies);
        QCOMPARE(engine.forwardedOf(2, "GET /both") + engine.forwardedOf(3, "GET /large"), 5);
        engine.clock.advance(999ms);
        COMPARE_TEXT(engine.send("GET /both").header("Retry-After"), "60");
        engine.clock.advance(59s);
        COMPARE_TEXT(engine.send("GET /both").header("Retry-After"), "1");
        engine.clock.advance(1ms);
        QCOMPARE(engine.forwardedOf(1, "GET /both"), 1);
    }

    void exemptAddressesAreFreeAndBlockedOnesTurnedAway()
    {
        EngineFixture engine(concat(twoPolicies, "exempt: 10.0.0.0/8\nblocked: 10.6.0.0/16"));
        QCOMPARE(engine.forwardedOf(9, "GET /both | from 10.1.0.1"), 9);
        QCOMPARE(engine.send("GET /private | from 10.1.0.1").status, 401);
        QCOMPARE(engine.send("GET /unrouted | from 10.6.0.1").status, 403);
    }

    void anIpv6ClientIsCountedByItsPrefix()
    {
        EngineFixture engine(concat(twoPolicies, "ipv6Prefix: 48"));
        QCOMPARE(engine.forwardedOf(9, "GET /both | from 2001:db8:1:1::1"), 2);
        QCOMPARE(engine.forwardedOf(9, "GET /both | from 2001:db8:1:2::1"), 0);
        QCOMPARE(engine.forwardedOf(9, "GET /both | from 2001:db8:2::1"), 2);
    }

    void guessingTokensIsLimited()
    {
        EngineFixture engine(twoPolicies);
        VERIFY_HOLDS(engine.send("GET /private").body, "missing_token");
        VERIFY_HOLDS(engine.send("GET /private | expired").body, "invalid_token");
        QCOMPARE(engine.send("GET /private | expired").status, 429);
    }

    void shadowModeCountsButNeitherRefusesNorShows()
    {
        EngineFixture engine(concat(twoPolicies, "shadow: true"));
        QCOMPARE(engine.forwardedOf(9, "GET /both"), 9);
        COMPARE_TEXT(engine.send("GET /both").headers.lines(), "");
        engine.reload(twoPolicies);
        QCOMPARE(engine.forwardedOf(9, "GET /large"), 3);
    }

    void aReloadKeepsCountersOfTheSameNameAlgorithmAndKey_data()
    {
        addTextRows({{"p: {algorithm: fixed-window, key: 'header:k', limit: 5", "2"},
                     {"q: {algorithm: fixed-window, key: 'header:K', limit: 5", "5"},
                     {"p: {algorithm: sliding-window, key: 'header:K', limit: 5", "5"},
                     {"p: {algorithm: fixed-window, key: 'header:J', limit: 5", "5"}});
    }

    void aReloadKeepsCountersOfTheSameNameAlgorithmAndKey()
    {
        const auto rules = [](const std::string &policy) {
            return concat("policies: {", policy, ", window: 1m}}\nroutes: [{path: /, policies: ", policy[0],
                          "}]");
        };
        EngineFixture engine(rules("p: {algorithm: fixed-window, key: 'header:K', limit: 3"));
        QCOMPARE(engine.forwardedOf(9, "GET /"), 3);
        engine.reload(rules(rowInput()));
        COMPARE_TEXT(concat(engine.forwardedOf(9, "GET /")), rowExpected());
    }

    void aSlotIsHeldUntilItsRequestEnds()
    {
        EngineFixture engine("policies: {p: {algorithm: concurrency, limit: 1, distinct: path}}\nroutes: "
                             "[{path: /*, policies: p}]");
        Reply open = engine.send("GET /a");
        QCOMPARE(engine.forwardedOf(1, "GET /a"), 1);
        COMPARE_TEXT(engine.send("GET /b").header("Retry-After"), "1");
        open.slots.releaseAll();
        QCOMPARE(engine.forwardedOf(1, "GET /b"), 1);
    }

    void aListOfRolesEarnsTheHighestTierThatItNames_data()
    {
        addTextRows({{"[staff, pro]", "50"},
                     {"[pro, gold, free]", "90"},
                     {"[gold, pro]", "90"},
                     {"[staff]", "5"},
                     {"[]", "5"}});
    }
    void aListOfRolesEarnsTheHighestTierThatItNames()
    {
        EngineFixture engine("tierClaim: roles\ndefaultTier: free\nroutes: [{path: /, policies: p}]\n"
                             "tiers: {free: {}, gold: {limits: {p: 90}}, pro: {limits: {p: 50}}}\n"
                             "policies: {p: {algorithm: fixed-window, limit: 5, window: 1m}}");
        COMPARE_TEXT(
            engine.send(concat("GET / | claims {roles: ", rowInput(), '}')).header("X-RateLimit-Limit"),
            rowExpected());
    }

    void aListOfOneIsAKeyAndALimit()
    {
        EngineFixture engine(
            "routes: [{path: /, policies: p}]\npolicies: {p: {algorithm: fixed-window, limit: 5,\n"
            "  window: 1m, key: 'claim:org', limitClaim: most}}");
        const Reply reply = engine.send("GET / | claims {org: [acme], most: [7]}");
        COMPARE_TEXT(reply.key + reply.header("X-RateLimit-Limit"), "acme7");
        COMPARE_TEXT(engine.send("GET / | claims {org: [a, b]}").key, "ip:192.0.2.1");
    }

    void clientsBehindATranslatorAreCountedApart()
    {
        EngineFixture engine("routes: [{path: /, policies: p}]\n"
                             "policies: {p: {algorithm: fixed-window, limit: 1, window: 1m}}");
        for (const char *prefix : {"64:ff9b::", "64:ff9b:1::", "::ffff:0:"}) {
            for (const char *host : {"192.0.2.1", "198.51.100.1"})
                QCOMPARE(engine.forwardedOf(2, concat("GET / | from ", prefix, host)), 1);
        }
    }
};

QTEST_GUILESS_MAIN(DecidingTest)
#include "deciding_test.moc"
