// Warnings about policy files that are valid.
#include "core/base/text.h"
#include "core/config/document/yaml.h"
#include "core/config/policy/lint.h"
#include "core/config/policy/policy_reader.h"
#include "core/config/policy/presets.h"
#include "tests/support/testing.h"

using namespace headgate;

namespace {

std::vector<Error> warningsOf(std::string_view yaml)
{
    return lint(must(readPolicy(must(readYaml(concat("version: 1\n", yaml))))));
}

std::string fieldsOf(const std::vector<Error> &warnings)
{
    std::vector<std::string> fields;
    fields.reserve(warnings.size());
    for (const Error &warning : warnings)
        fields.push_back(warning.field);
    return joined(fields, " ");
}

std::string tierWarnings(std::string_view tiers, std::string_view route = "")
{
    return fieldsOf(warningsOf(concat("policies: {api: {algorithm: concurrency, limit: 10}}\n",
                                      "routes: [{path: /, policies: [api]", route, "}]\n", tiers)));
}

} // namespace

class LintTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void anUnreachableRouteIsPlacedAndNamesWhatTakesItsRequests()
    {
        const auto warnings = warningsOf(
            "routes:\n- {path: /a/*, methods: GET}\n- {path: /a/b}\n- {path: /A/c, methods: HEAD}");
        COMPARE_TEXT(fieldsOf(warnings), "routes/2/path");
        VERIFY_HOLDS(warnings[0].text(),
                     "5:4: route \"HEAD /A/c\" is unreachable: all of its requests match \"GET /a/*\"");
    }

    void aBanOrAQuestionForUsageThatCannotBeMeant()
    {
        COMPARE_TEXT(fieldsOf(warningsOf("policies: {p: {algorithm: concurrency, limit: 1, key: everyone, "
                                         "ban: {for: 1m, max: 1h, within: 1m}}}\n"
                                         "routes: [{path: /, policies: p, askForUsage: true}]")),
                     "policies/p/ban/for policies/p/ban/max policies/p/ban/within routes/0/askForUsage");
    }

    void aDistinctParameterMustBeInThePath()
    {
        COMPARE_TEXT(
            fieldsOf(warningsOf("policies: {p: {algorithm: concurrency, limit: 1, distinct: 'param:doc'}}\n"
                                "routes: [{path: '/a/:doc', policies: p}, {path: '/b/:id', policies: p}]")),
            "routes/1/path");
    }

    void membersWithoutBracketsAreOneTenant()
    {
        COMPARE_TEXT(fieldsOf(warningsOf("tenant: ip\ntiers:\n  pro:\n    members: acme, globex\n"
                                         "  gold: {members: [a, 'B, Inc.']}")),
                     "tiers/pro/members");
    }

    void whatNothingNamesIsUnused()
    {
        COMPARE_TEXT(fieldsOf(warningsOf(
                         "responses: {limited: {status: 503}, spare: {}, slow: {}, gone: {}}\n"
                         "policies:\n"
                         "  idle: {algorithm: concurrency, limit: 1}\n"
                         "  chat: {algorithm: fixed-window, limit: 1, window: 1s, response: slow}\n"
                         "routes: [{path: /a, respond: gone}, {path: /b, messages: [{policies: chat}]}]")),
                     "responses/spare policies/idle");
    }

    void tiersRankByTheirThresholdWhateverTheirOrder()
    {
        COMPARE_TEXT(
            tierWarnings(
                "tierClaim: v\ntiers: {b: {from: 9, limits: {api: 5}}, a: {from: 1, limits: {api: 6}}}"),
            "tiers/b/limits/api");
        COMPARE_TEXT(
            tierWarnings(
                "tierClaim: v\ntiers: {b: {from: 9, limits: {api: 7}}, a: {from: 1, limits: {api: 6}}}"),
            "");
    }

    void otherTiersRankAwayFromTheDefaultOne()
    {
        COMPARE_TEXT(
            tierWarnings(
                "defaultTier: a\ntiers: {a: {}, b: {limits: {api: unlimited}}, c: {limits: {api: 20}}}"),
            "tiers/c/limits/api");
        COMPARE_TEXT(
            tierWarnings("defaultTier: a\ntiers: {c: {limits: {api: 30}}, b: {limits: {api: 20}}, a: {}}"),
            "");
        COMPARE_TEXT(tierWarnings("defaultTier: a\ntiers: {a: {limits: {api: 20}}, b: {}}"), "tiers/b");
    }

    void theAnonymousTierIsComparedOnlyWhereItIsServed()
    {
        const char *tiers = "anonymousTier: guest\ntiers: {member: {limits: {api: 5}}, guest: {}}";
        COMPARE_TEXT(tierWarnings(tiers), "tiers/member/limits/api");
        COMPARE_TEXT(tierWarnings(tiers, ", requireToken: true"), "");
    }

    void ofThePresetsOnlyDiffusalGivesLessForSigningIn()
    {
        for (const std::string &name : presetNames())
            COMPARE_TEXT(fieldsOf(lint(must(loadPreset(name)))),
                         name == "diffusal" ? "tiers/tier-1/limits/data" : "");
        COMPARE_TEXT(
            lint(must(loadPreset("diffusal")))[0].message,
            R"(tier "tier-1" has a lower limit for "data" (300) than the tier "unauthenticated" below it (600))");
    }

    void whatIsValidButMeansSomethingElseIsAWarning()
    {
        const auto warnings = warningsOf("tenant: ip\ntiers: {pro: {members: '*'}}\n"
                                         "policies: {p: {algorithm: fixed-window, window: 1m, limit: 9, "
                                         "cost: {bodyField: x}, overrides: {'*': 1}}}\n"
                                         "routes: [{path: /files/:name.json, policies: p, messages: "
                                         "[{policies: p, cost: {messageField: x}}]},\n"
                                         "  {path: '/things:batch/:item-id'}]");
        COMPARE_TEXT(
            fieldsOf(warnings),
            "tiers/pro/members policies/p/cost policies/p/overrides routes/0/path routes/0/messages/0/cost");
        VERIFY_HOLDS(warnings[3].message, "\":name.json\" matches any whole segment");
    }

    void aGuessAtWhatWasMeantIsNeverFarFetched()
    {
        const auto errorOf = [](std::string_view fields) {
            return errorText(readPolicy(must(readYaml(
                concat("version: 1\npolicies: {p: {algorithm: concurrency, limit: 1, ", fields, "}}")))));
        };
        VERIFY_HOLDS(errorOf("key: 'form:username'"), R"(is "body:NAME")");
        VERIFY_HOLDS(errorOf("key: 'body:$.username'"), "is not a path");
        VERIFY_HOLDS(errorOf("key: 'body:user[name]'"), "is not a path");
        VERIFY_HOLDS(errorOf("key: hots"), "Did you mean \"host\"?");
        VERIFY_HOLDS(errorOf("zzzzz: 1"), "The nearest known field is");
        for (const char *fields : {"key: 'form:username'", "key: user", "response: elephant"})
            QVERIFY2(errorOf(fields).find("Did you mean") == std::string::npos, errorOf(fields).c_str());
    }
};

QTEST_GUILESS_MAIN(LintTest)
#include "lint_test.moc"
