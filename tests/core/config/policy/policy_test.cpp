// Policy files: their lenient spellings, their errors, the presets and the published schema.
#include "core/base/text.h"
#include "core/config/document/json.h"
#include "core/config/document/syntax.h"
#include "core/config/policy/bindings.h"
#include "core/config/policy/policy_reader.h"
#include "core/config/policy/policy_shape.h"
#include "core/config/policy/presets.h"
#include "core/config/storage/files.h"
#include "tests/support/paths.h"
#include "tests/support/text_rows.h"

using namespace headgate;

namespace {

/// Reads a YAML policy file that lacks only its version.
Result<PolicyFile> parse(const std::string &rules)
{
    return readPolicy(must(readDocument(rules + "\nversion: 1", "policy.yaml")));
}

std::string policy(std::string_view fields)
{
    return concat("policies: {api: {", fields, "}}\n");
}

std::string windowWith(std::string_view fields)
{
    return policy(concat("algorithm: fixed-window, limit: 1, window: 1s, ", fields));
}

} // namespace

class PolicyTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void looseSpellingsReadLikeCleanOnes_data()
    {
        const std::string clean = "algorithm: token-bucket, limit: 1000, window: 60s, shadow: true";
        addTextRows(
            {{policy("algorithm: Token_Bucket, limit: '1000', window: 60, shadow: yes"), policy(clean)},
             {policy("algorithm: tokenBucket, limit: 1e3, window: '60', shadow: 'TRUE', burst: null"),
              policy(clean)},
             {policy("algorithm: token bucket, limit: ' 1_000', window: 60.0, shadow: 1"), policy(clean)},
             {policy("algorithm: decay, limit: Unlimited, window: 1 minute"),
              policy("algorithm: decay, limit: unlimited, window: 1m")},
             {"routes: [{path: ' /a', methods: [get, Post], hosts: API.test}]",
              "routes: [{path: /a, methods: [GET, POST], hosts: api.test}]"}});
    }

    void looseSpellingsReadLikeCleanOnes()
    {
        COMPARE_TEXT(writeJson(must(parse(rowInput())).document),
                     writeJson(must(readDocument(rowExpected() + "\nversion: 1", "clean.yaml"))));
    }

    void aMinuteIsAMinuteInAnyUnit()
    {
        for (const char *window : {"1m", "60s", "60", "60000ms"}) {
            const PolicyFile file =
                must(parse(policy(concat("algorithm: token-bucket, limit: 7, window: ", window))));
            QCOMPARE(file.policies.at(0).quota, (Quota{Algorithm::TokenBucket, 7, 1min, 7}));
        }
    }

    void anErrorNamesItsCauseAndPlace_data()
    {
        addTextRows({
            {"^polices: {}", "unknown field \"polices\". Did you mean \"policies\"?"},
            {"policies: ^[]", "must be a set of named fields"},
            {"routes: ^/a", "must be a list"},
            {"policies: {^api: {limit: 1}}", "lacks the field \"algorithm\""},
            {"policies: {^'': {algorithm: concurrency, limit: 1}}", "1 to 100 printable"},
            {"policies: {^api: {algorithm: decay, limit: 1}}", "needs a \"window\""},
            {policy("algorithm: ^slidng-window, limit: 1"), "Did you mean \"sliding-window\"?"},
            {policy("algorithm: decay, limit: ^-1"), "a whole number from 0"},
            {policy("algorithm: decay, limit: ^1.5"), "a whole number"},
            {policy("algorithm: decay, limit: ^1e30"), "a whole number"},
            {policy("algorithm: decay, limit: ^'1,000'"), "without separators"},
            {policy("algorithm: decay, limit: ^1.000"), "without separators"},
            {policy("algorithm: decay, limit: ^' 100.000 '"), "without separators"},
            {policy("algorithm: decay, limit: 1, window: ^0"), "a duration from 1ms"},
            {policy("algorithm: decay, limit: 1, window: ^1500ms"), "whole seconds"},
            {policy("algorithm: concurrency, limit: 1, ^window: 1s"), "has no \"window\""},
            {policy("algorithm: concurrency, limit: 1, ^refusalCost: 1"), "has no \"refusalCost\""},
            {windowWith("^burst: 2"), "has no \"burst\""},
            {windowWith("^distinct: path"), "has no \"distinct\""},
            {windowWith("shadow: ^maybe"), "true or false"},
            {windowWith("key: ^heder:A"), "Did you mean \"header:\"?"},
            {windowWith("key: ^header"), "needs a name"},
            {windowWith("key: ^'ip:a'"), "takes no name"},
            {windowWith("key: [ip, ^'header:a b']"), "cannot be the name of a header"},
            {windowWith("key: ^ip|lowr"), "Did you mean \"lower\"?"},
            {windowWith("key: ^[]"), "the key is empty"},
            {windowWith("key: ^tenant"), "needs a \"tenant\" field"},
            {windowWith("response: ^limted"), "Did you mean \"limited\"?"},
            {windowWith("key: 'param:id'") + "routes: [{path: /a, policies: ^api}]", "counts by :id"},
            {windowWith("cost: 1") + "routes:\n- path: /a\n  policies: [^apj]",
             "route \"/a\" names the policy \"apj\", which does not exist. Did you mean \"api\"?"},
            {windowWith("cost: 1") + "routes: [{path: /a, policies: [api, ^api]}]", "twice"},
            {"routes: [^{methods: GET}]", "lacks the field \"path\""},
            {"routes: [{path: ^a}]", "must start with /"},
            {"routes: [{path: ^'/a?b'}]", "has a query"},
            {"routes: [{path: ^/a/**/b}]", "stays within a segment"},
            {"routes: [{path: ^'/:a*'}]", "in the name of a parameter"},
            {"routes: [{path: /*, matches: [{regex: ^'(?!a)'}]}]", "cannot run in linear time"},
            {"routes: [{path: /*, matches: [{regex: ^'a('}]}]", "missing )"},
            {"routes: [{path: /*, matches: [{in: ^ip, regex: a}]}]", "is not one of path, host"},
            {"routes: [{path: ^'/{id}'}]", "Write it as :name"},
            {"routes: [{path: ^'/:a/:a'}]", "a name of its own"},
            {"routes: [{path: ^/a/..}]", "a .. segment"},
            {"routes: [{path: /, methods: ^'GET, POST'}]", "is not a method"},
            {"routes: [{path: /, hosts: ^'a.test:80'}]", "is not a host"},
            {"routes: [{path: /, headers: {^a b: c}}]", "name of a header"},
            {"routes: [{path: /, respond: blocked, ^upstream: a}]", "never reaches an upstream"},
            {"tenant: ^tenant", "cannot be named by tenant"},
            {"token: ^body", "is not a place for a token"},
            {"exempt: [^10.0.0.0/33]", "from 0 to 32"},
            {"ipv6Prefix: ^0", "from 1 to 128"},
            {"cors: {origins: ^app.test}", "is not an origin"},
            {"cors: {^credentials: true}", "needs a list of \"origins\""},
            {"defaultTier: ^free", "names the tier \"free\""},
            {"tiers: {a: {^from: 1}}", "needs a \"tierClaim\""},
            {"tiers: {a: {from: ^many}}", "must be a number"},
            {"tiers: {a: {^members: x}}", "needs a \"tenant\""},
            {"tiers: {a: {limits: {^api: 1}}}", "names the policy \"api\""},
            {"tenant: ip\ntiers: {a: {members: x}, b: {members: ^x}}", "already a member of tier \"a\""},
            {"responses: {a: {status: ^99}}", "from 200 to 599"},
            {"responses: {a: {status: 204, body: ^x}}", "cannot have a body"},
            {"responses: {a: {headers: {^Content-Length: 1}}}", "sets Content-Length itself"},
            {"responses: {a: {headers: {A: ^\"b\\r\\nc\"}}}", "line break"},
            {"responses: {a: {body: ^'${limt}'}}", "Did you mean \"limit\"?"},
            {"responses: {a: {body: ^'${limit'}}", "has no }"},
            {"responses: {a: {body: ^'${claim}'}}", "needs a field"},
            {"responses: {a: {body: ^'${ip:a}'}}", "takes nothing"},
            {"responses: {a: {body: ^'${used:api}'}}", "names the policy \"api\""},
        });
    }

    void anErrorNamesItsCauseAndPlace() { verifyErrorAtMark(parse); }

    void onlyVersionOneIsRead()
    {
        VERIFY_HOLDS(errorText(readPolicy(Node::ofMap())), "lacks the field \"version\"");
        VERIFY_HOLDS(errorText(readPolicy(Node::ofMap({{"version", Node::ofInteger(2)}}))),
                     "format version 2 is from a newer Headgate");
    }

    void anErrorNamesItsFieldForAForm()
    {
        COMPARE_TEXT(parse("routes: [{path: /}, {path: a}]").error().field, "routes/1/path");
    }

    void anUpstreamMustBeBoundByTheSettings()
    {
        const PolicyFile file = must(parse("routes: [{path: /, upstream: auht}]"));
        COMPARE_TEXT(errorText(checkBindings(file, {{"auht"}})), "ok");
        VERIFY_HOLDS(errorText(checkBindings(file, {{"auth"}})),
                     "1:30: route \"/\" names the upstream \"auht\"");
    }

    void everyPresetSurvivesExportInEitherSyntax()
    {
        QVERIFY(contains(presetNames(), "starter"));
        for (const std::string &name : presetNames()) {
            const Node document = must(loadPreset(name)).document;
            for (const Syntax syntax : {Syntax::Json, Syntax::Yaml}) {
                const Node exported = must(readDocument(writeDocument(document, syntax), name));
                COMPARE_TEXT(writeJson(must(readPolicy(exported)).document), writeJson(document));
            }
        }
        VERIFY_HOLDS(errorText(loadPreset("grantx")), "Did you mean \"grantex\"?");
    }

    void thePublishedSchemaIsCurrent()
    {
        QVERIFY2(must(readFile(sourcePath("resources/schema/policy.schema.json").toStdString())) ==
                     policySchema(),
                 "Run: headgatectl schema policy > resources/schema/policy.schema.json");
    }
};

QTEST_GUILESS_MAIN(PolicyTest)
#include "policy_test.moc"
