#include "core/base/text.h"
#include "core/config/document/difference.h"
#include "core/config/document/json.h"
#include "core/config/document/yaml.h"
#include "core/config/policy/member_list.h"
#include "core/config/policy/policy_reach.h"
#include "core/config/policy/policy_reader.h"
#include "core/config/policy/route_shadowing.h"
#include "tests/support/testing.h"

using namespace headgate;

namespace {

Node yaml(std::string_view text)
{
    return must(readYaml(text));
}

/// The routes that shadow the last one.
std::string shadowsOfLast(std::string_view routes)
{
    const PolicyFile file = must(readPolicy(yaml(concat("{version: 1, routes: [", routes, "]}"))));
    const auto shadowing = shadowingOf(file.routes);
    std::string indexes;
    for (const std::size_t index : shadowing.back())
        append(indexes, index);
    return indexes;
}

std::string changes(std::string_view before, std::string_view after)
{
    std::string text;
    for (const Change &change : differencesBetween(yaml(before), yaml(after)))
        append(text, "+-~>"[static_cast<int>(change.kind)], change.field, ' ');
    return text;
}

std::string members(std::string_view csv)
{
    const auto list = readMemberList(csv, {"free", "pro"}, "free");
    if (!list)
        return list.error().text();
    std::string text;
    for (const Membership &member : *list)
        append(text, member.tenant, '=', member.tier, ' ');
    return text;
}

std::string routesReaching(const Reach &reach, std::string_view routes)
{
    Node document = yaml(
        concat("{version: 1, policies: {p: {algorithm: concurrency, limit: 1}}, routes: [", routes, "]}"));
    must(applyPolicyTo(document, "p", reach));
    return writeCompactJson(document["routes"]);
}

} // namespace

class PolicyToolsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aRouteIsShadowedIfEarlierOnesTakeAllThatItMatches()
    {
        COMPARE_TEXT(shadowsOfLast("{path: /a/*}, {path: /A}"), "0");
        COMPARE_TEXT(shadowsOfLast("{path: '/a/:id', methods: GET}, {path: /a/7, methods: HEAD}"), "0");
        COMPARE_TEXT(shadowsOfLast("{path: /, hosts: '*.a.test'}, {path: /, hosts: b.a.test}"), "0");
        COMPARE_TEXT(shadowsOfLast("{path: /, addresses: 10.0.0.0/8}, {path: /, addresses: 10.1.0.0/16}"),
                     "0");
        COMPARE_TEXT(shadowsOfLast("{path: /, headers: {X-A: '*'}}, {path: /, headers: {x-a: b}}"), "0");
        COMPARE_TEXT(shadowsOfLast("{path: /*, signedIn: true}, {path: /*, signedIn: false}, {path: /a}"),
                     "01");
    }

    void aRouteThatSomeRequestReachesIsNotShadowed()
    {
        for (const char *routes :
             {"{path: /a}, {path: /a/*}", "{path: /a/7}, {path: '/a/:id'}",
              "{path: '/a/:id/*'}, {path: /a/*}", "{path: /, methods: HEAD}, {path: /, methods: GET}",
              "{path: /, methods: GET}, {path: /}", "{path: /, hosts: '*.a.test'}, {path: /, hosts: a.test}",
              "{path: /, protocol: http}, {path: /}",
              "{path: /, addresses: 10.0.0.0/16}, {path: /, addresses: 10.0.0.0/8}",
              "{path: /, headers: {A: b}}, {path: /, headers: {A: '*'}}"})
            QVERIFY2(shadowsOfLast(routes).empty(), routes);
    }

    void aLimitedRouteKeepsItsTokenCheck()
    {
        const Reach reach{"post", "/u/:id/keys"};
        COMPARE_TEXT(policyNameFor(reach), "post-u-keys");
        COMPARE_TEXT(routesReaching(reach, "{path: '/u/:user/*', requireToken: true}"),
                     "[{\"path\":\"/u/:user/"
                     "keys\",\"requireToken\":true,\"methods\":[\"POST\"],\"policies\":[\"p\"]},{\"path\":\"/"
                     "u/:user/*\",\"requireToken\":true}]");
    }

    void aWideLimitSparesAFreeRouteAndOneOnSocketsSparesRequests()
    {
        COMPARE_TEXT(routesReaching({"", "/*"}, "{path: /health, policies: []}, {path: /a}"),
                     "[{\"path\":\"/health\",\"policies\":[]},{\"path\":\"/"
                     "a\",\"policies\":[\"p\"]},{\"path\":\"/*\",\"policies\":[\"p\"]}]");
        COMPARE_TEXT(routesReaching({"", "/*", Limited::Sockets}, "{path: /in, methods: POST}, {path: /*}"),
                     "[{\"path\":\"/in\",\"methods\":\"POST\"},{\"path\":\"/"
                     "*\",\"protocol\":\"websocket\",\"policies\":[\"p\"]},{\"path\":\"/*\"}]");
    }

    void aDifferenceFollowsItemsThatMoveOrChange()
    {
        COMPARE_TEXT(changes("{a: 1, b: 2}", "{a: 3, c: 2}"), "-b ~a +c ");
        COMPARE_TEXT(changes("[a, b, c, d]", "[b, c, d, a]"), ">3 ");
        COMPARE_TEXT(changes("[{p: a, n: 1}]", "[{p: new}, {p: a, n: 2}]"), "+0 ~1/n ");
    }

    void aMergeKeepsBothSetsOfEdits()
    {
        COMPARE_TEXT(writeCompactJson(merged(yaml("{a: 1, b: 1, l: [x, y], s: p}"),
                                             yaml("{a: 2, b: 2, l: [w, x, y], s: [p, q]}"),
                                             yaml("{a: 1, b: 3, l: [y, z], s: [p, r], c: 1}"))),
                     R"({"a":2,"b":3,"l":["w","y","z"],"s":["p","r","q"],"c":1})");
    }

    void membersAreReadAsSpreadsheetsSaveThem()
    {
        for (const char *csv :
             {"007,pro\nb,free", "pro\t007\nfree\tb\n",
              "\xEF\xBB\xBFsep=;\r\nTenant ID;Tier\r\n007;PRO\r\nb;free\r\n;\r\n",
              "Our plans,,\n,,\nNote,Plan,Customer\n\"x,\n\"\"y\"\"\",pro,\"=\"\"007\"\"\"\n, free , b \n"})
            COMPARE_TEXT(members(csv), "007=pro b=free ");
        COMPARE_TEXT(members("Tenants\na\nb\n"), "a=free b=free ");
    }

    void aDoubtfulListOfMembersIsRefusedWithItsLine()
    {
        VERIFY_HOLDS(members("a,pro\n1.23457E+11,pro"), "2:1: the spreadsheet has rounded");
        VERIFY_HOLDS(members("a,pro\na,free"), "2:1: \"a\" is already listed");
        VERIFY_HOLDS(members("a,pro\n\"b,pro"), "2:1: a quotation mark");
        VERIFY_HOLDS(members("tier\npro"), "none of tenants");
        VERIFY_HOLDS(members("a,b,pro"), "which column");
    }
};

QTEST_GUILESS_MAIN(PolicyToolsTest)

#include "policy_tools_test.moc"
