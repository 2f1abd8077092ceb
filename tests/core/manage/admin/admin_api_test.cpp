// The admin API over real sockets, in front of a real gateway.
#include "core/config/document/json.h"
#include "core/config/document/record.h"
#include "core/manage/admin/admin_connection.h"
#include "core/manage/admin/admin_server.h"
#include "core/manage/control/api_key_control.h"
#include "core/manage/control/ban_control.h"
#include "core/manage/control/usage_reports.h"
#include "tests/harness/headless_gateway.h"
#include "tests/support/manual_clock.h"

#include <future>
#include <set>

using namespace headgate;

namespace {

const std::string bearer = "Authorization: Bearer open-sesame\r\n";

/// The server needs this thread's events, so the client blocks on another.
template <typename Client>
auto aside(Client client)
{
    auto result = std::async(std::launch::async, client);
    while (!QTest::qWaitFor([&result] { return result.wait_for(0s) == std::future_status::ready; })) {
    }
    return result.get();
}

Node jsonOf(const Message &answer)
{
    return must(readJson(answer.body, JsonDialect::Strict));
}

struct Api {
    Api()
    {
        Q_EMIT gateway.runtime.monitoring().statusChanged(gateway.runtime.status());
        port = portOf(must(
            server.prepare(must(readSettings(documentOf("admin: {address: '127.0.0.1:0', tokenFile: " +
                                                        folder.write("token", "open-sesame\n") + '}'))))));
        server.commit({{"default"}});
    }

    Message ask(std::string_view request, std::string_view body = {}, std::string_view headers = bearer) const
    {
        return aside(
            [&] { return Wire::to(port).ask(httpRequest(request, headers, json(std::string(body)))); });
    }
    [[nodiscard]] std::string version() const { return jsonOf(ask("GET /v1/policy"))["version"].text; }
    [[nodiscard]] Message replace(const std::string &version, int limit) const
    {
        return ask("PUT /v1/policy",
                   concat("{'version': '", version, "', 'policy': ", policyWithLimit(limit), '}'));
    }
    [[nodiscard]] Wire stream() const
    {
        return aside([this] {
            Wire wire = Wire::to(port);
            wire.send(httpRequest("GET /v1/stream", bearer));
            wire.takeThrough("event: status\n");
            return wire;
        });
    }

    ScratchFolder folder;
    ManualClock clock;
    TestRuntime gateway{clock, "policies: {api: {algorithm: sliding-window, limit: 1, window: 1h, key: ip}}\n"
                               "routes: [{path: /*, policies: api}]"};
    std::vector<std::string> log;
    AdminServer server{
        gateway.runtime,
        clock,
        {[] { return ""; }, [this](const std::string &change,
                                   const std::string &client) { log.push_back(client + ' ' + change); }}};
    std::uint16_t port = 0;
};

std::string namesIn(const Node &map)
{
    std::set<std::string> names;
    for (const Node &member : map.children)
        names.insert(member.name);
    return joined(names, " ");
}

} // namespace

class AdminApiTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void everyRouteButHealthNeedsTheToken()
    {
        const Api api;
        for (const AdminRoute &route : adminRoutes()) {
            for (const char *headers :
                 {"", "Authorization: Bearer open-sesam\r\n", "Authorization: Basic open-sesame\r\n"})
                QCOMPARE(api.ask(concat(route.method, ' ', route.path), {}, headers).status,
                         route.path == "/healthz" ? 200 : 401);
        }
        QVERIFY(api.log.empty());
    }

    void refusesOtherOriginsEvenWithTheToken()
    {
        const Api api;
        for (const char *origin : {"http://other.test", "null", "https://gateway.test"})
            QCOMPARE(api.ask("GET /v1/policy", {}, concat(bearer, "Origin: ", origin, "\r\n")).status, 403);
        QCOMPARE(api.ask("GET /v1/policy", {}, bearer + "Origin: http://gateway.test\r\n").status, 200);
    }

    void healthFailsWhileTheGatewayDrains()
    {
        Api api;
        api.gateway.runtime.stop();
        QCOMPARE(api.ask("GET /healthz").status, 503);
    }

    void theSecondOfTwoChangesToOneVersionIsRefused()
    {
        const Api api;
        const std::string read = api.version();
        const std::string next = jsonOf(api.replace(read, 7))["version"].text;
        const Message second = api.replace(read, 9);
        QCOMPARE(second.status, 409);
        COMPARE_TEXT(jsonOf(second)["field"].text, "version");
        QTRY_COMPARE(api.gateway.ask("GET /").header("X-RateLimit-Limit"), "7");
        COMPARE_TEXT(joined(api.log, "\n"), concat("127.0.0.1 replaced the policy ", read, " with ", next));
    }

    void aBadRequestNamesItsFieldAndChangesNothing()
    {
        const Api api;
        const std::string version = api.version();
        const std::string negative = "'policy': " + policyWithLimit(-1) + '}';
        for (const auto &[request, body, expected] : std::vector<std::array<std::string, 3>>{
                 {"PUT /v1/policy", "{", "400 "},
                 {"PUT /v1/policy", "[]", "400 version"},
                 {"PUT /v1/policy", "{'version': 'x'}", "400 policy"},
                 {"PUT /v1/policy", "{'version': 'x', 'policy': {}, 'force': true}", "400 force"},
                 {"PUT /v1/policy", concat("{'version': '", version, "', ", negative),
                  "400 policies/api/limit"},
                 {"POST /v1/policy/validate", '{' + negative, "400 policies/api/limit"},
                 {"PUT /v1/candidate", '{' + negative, "400 policies/api/limit"},
                 {"POST /v1/actions", "{'key': 'a'}", "400 kind"},
                 {"POST /v1/actions", "{'kind': 'ban', 'key': 'a'}", "400 kind"},
                 {"POST /v1/actions", "{'kind': 'reset', 'key': 'a', 'policy': 'apo'}", "400 policy"},
                 {"POST /v1/actions", "{'kind': 'override', 'key': 'a', 'policy': 'api', 'amount': -1}",
                  "400 amount"},
                 {"POST /v1/explain", "{'address': 'here'}", "400 address"},
                 {"PUT /v1/recording", "{'isRecording': 1}", "400 isRecording"},
                 {"DELETE /v1/actions/x", "", "400 id"},
                 {"DELETE /v1/actions/5", "", "404 id"},
                 {"GET /v1/keys?count=10001", "", "400 count"},
                 {"GET /v1/keys?oder=key", "", "400 oder"},
                 {"GET /v1/events?filter=colour:red", "", "400 filter"},
                 {"GET /v1/series?span=long", "", "400 span"},
                 {"POST /v1/candidate/promote", "", "409 "},
                 {"GET /v2/policy", "", "404 "},
                 {"DELETE /v1/policy", "", "405 "}}) {
            const Message answer = api.ask(request, body);
            COMPARE_TEXT(concat(request, ": ", answer.status, ' ', jsonOf(answer)["field"].text),
                         concat(request, ": ", expected));
            QVERIFY(!jsonOf(answer)["message"].text.empty());
        }
        COMPARE_TEXT(api.version(), version);
        COMPARE_TEXT(api.ask("GET /v1/actions").body, "[]\n");
        QVERIFY(api.log.empty());
    }

    void validatingWarnsAndAppliesNothing()
    {
        const Api api;
        const std::string version = api.version();
        const Message answer =
            api.ask("POST /v1/policy/validate",
                    "{'policy': {'version': 1, 'routes': [], "
                    "'policies': {'idle': {'algorithm': 'concurrency', 'limit': 1, 'key': 'ip'}}}}");
        QCOMPARE(answer.status, 200);
        VERIFY_HOLDS(answer.body, "idle");
        COMPARE_TEXT(api.version(), version);
    }

    void aKeyActionHoldsUntilItIsUndoneAndItsKeyIsNotLogged()
    {
        const Api api;
        const Node action =
            jsonOf(api.ask("POST /v1/actions", "{'kind': 'block', 'key': '203.0.113.9', 'duration': '10m'}"));
        const auto status = [&api] {
            return api.gateway.ask("GET /", "X-Forwarded-For: 203.0.113.9\r\n").status;
        };
        QCOMPARE(status(), 403);
        QCOMPARE(api.ask("DELETE /v1/actions/" + action["id"].text).status, 200);
        QCOMPARE(status(), 200);
        QCOMPARE(api.log.size(), 2U);
        QVERIFY(joined(api.log, "").find("203.0.113.9") == std::string::npos);
    }

    void theStreamCarriesEventsAndChanges()
    {
        const Api api;
        Wire stream = api.stream();
        QCOMPARE(api.gateway.ask("GET /").status + api.gateway.ask("GET /second").status, 200 + 429);
        VERIFY_HOLDS(aside([&] { return stream.takeThrough("/second"); }), json("'kind':'refusal'"));
        const std::string version = jsonOf(api.replace(api.version(), 5))["version"].text;
        VERIFY_HOLDS(aside([&] { return stream.takeThrough(version); }), "event: policy\ndata: {");
    }

    void aStreamThatIsNotReadIsDropped()
    {
        Api api;
        Wire stream = api.stream();
        constexpr std::size_t megabytes = 12;
        for (std::size_t i = 0; i < megabytes; ++i)
            Q_EMIT api.gateway.runtime.monitoring().warned(QString(1 << 20, 'x'));
        QVERIFY(aside([&] { return stream.takeRest(); }).size() < megabytes << 20);
        QCOMPARE(api.ask("GET /healthz").status, 200);
    }

    void aBodyIsBoundedAndASilentClientIsDropped()
    {
        Api api;
        Wire wire = Wire::to(api.port);
        wire.send(httpRequest("PUT /v1/policy",
                              concat(bearer, "Content-Length: ", AdminConnection::largestBody + 1, "\r\n")));
        QCOMPARE(aside([&] { return wire.read(); }).status, 413);
        api.clock.advance(AdminConnection::timeout);
        COMPARE_TEXT(aside([&] { return wire.takeRest(); }), "");
    }

    void idleClientsMakeRoomForAnOperator()
    {
        const Api api;
        Wire stream = api.stream();
        std::vector<Wire> idle;
        idle.reserve(AdminListener::maxConnections);
        while (idle.size() < AdminListener::maxConnections)
            idle.push_back(Wire::to(api.port));
        const std::string version = jsonOf(api.replace(api.version(), 5))["version"].text;
        COMPARE_TEXT(aside([&] { return idle.front().takeRest(); }), "");
        VERIFY_HOLDS(aside([&] { return stream.takeThrough(version); }), version);
    }

    void answersRequestsOnOneConnectionInOrder()
    {
        const Api api;
        Wire wire = Wire::to(api.port);
        wire.send(httpRequest("GET /v1/events", bearer) + httpRequest("GET /healthz") +
                  httpRequest("GET /v1/status"));
        COMPARE_TEXT(aside([&] { return wire.read(); }).body, "[]\n");
        VERIFY_HOLDS(aside([&] { return wire.read(); }).body, "serving");
        QCOMPARE(aside([&] { return wire.read(); }).status, 401);
    }

    void theDescriptionHasEveryRouteAndField()
    {
        const Node description = jsonOf(Api().ask("GET /v1/openapi.json"));
        std::set<std::string> described;
        std::set<std::string> served;
        for (const Node &path : description["paths"].children) {
            for (const Node &operation : path.children)
                described.insert(concat(upperCased(operation.name), ' ', path.name));
        }
        for (const AdminRoute &route : adminRoutes())
            served.insert(concat(route.method, ' ', route.path));
        COMPARE_TEXT(joined(described, "\n"), joined(served, "\n"));

        for (const auto &[schema, value] :
             std::map<std::string, Node>{{"Status", toNode(GatewayStatus())},
                                         {"Listener", toNode(ListenerStatus())},
                                         {"Certificate", toNode(CertificateFacts())},
                                         {"Reload", toNode(ReloadRequest())},
                                         {"Reloaded", toNode(ReloadReport())},
                                         {"VersionedPolicy", toNode(VersionedPolicy())},
                                         {"Trial", toNode(TrialRequest())},
                                         {"Explanation", toNode(Explanation())},
                                         {"ExplainedLimit", toNode(Explanation::Limit())},
                                         {"KeyPage", toNode(KeyPage())},
                                         {"KeyUsage", toNode(KeyUsage())},
                                         {"SeenRoute", toNode(SeenRoute())},
                                         {"Event", toNode(Event())},
                                         {"Attention", toNode(Attention())},
                                         {"Alert", toNode(Alert())},
                                         {"UpstreamHealth", toNode(UpstreamHealth())},
                                         {"AddressHealth", toNode(AddressHealth())},
                                         {"Waits", toNode(Waits())},
                                         {"Node", toNode(FleetNode())},
                                         {"TrafficReport", toNode(TrafficReport())},
                                         {"TrafficStep", toNode(TrafficStep())},
                                         {"AnswerReport", toNode(AnswerReport())},
                                         {"RouteTraffic", toNode(RouteTraffic())},
                                         {"UpstreamTraffic", toNode(UpstreamTraffic())},
                                         {"ClientQuery", toNode(ClientQuery())},
                                         {"ClientPage", toNode(ClientPage())},
                                         {"ClientSummary", toNode(ClientSummary())},
                                         {"ClientReport", toNode(ClientReport())},
                                         {"ClientLimit", toNode(ClientLimit())},
                                         {"Demand", toNode(Demand())},
                                         {"BanQuery", toNode(BanQuery())},
                                         {"BannedKey", toNode(BannedKey())},
                                         {"BanRow", toNode(BanRow())},
                                         {"BanPage", toNode(BanPage())},
                                         {"ClientPart", toNode(ClientPart())},
                                         {"OpenSocket", toNode(OpenSocket())},
                                         {"EventReport", toNode(EventReport())},
                                         {"FacetValue", toNode(FacetValue())},

                                         {"Counts", toNode(Counts())},
                                         {"EventCount", toNode(EventCount())},
                                         {"Activity", toNode(Activity())},
                                         {"Series", toNode(Series())},
                                         {"Traffic", toNode(Series::Traffic())},
                                         {"UsageLine", toNode(Series::Line())},
                                         {"UsagePoint", toNode(Series::Point())},
                                         {"KeyAction", toNode(KeyAction())},
                                         {"UsagePage", toNode(UsagePage())},
                                         {"UsageRow", toNode(UsageRow())},
                                         {"ApiKey", toNode(ApiKey())},
                                         {"NewApiKey", toNode(NewApiKey())},
                                         {"ApiKeyExpiry", toNode(ApiKeyExpiry())},
                                         {"ApiKeyQuery", toNode(ApiKeyQuery())},
                                         {"ApiKeyPage", toNode(ApiKeyPage())},
                                         {"ApiKeysImported", toNode(ApiKeysImported())},
                                         {"RecordingPart", toNode(RecordingPart())},
                                         {"RecentTraffic", toNode(RecentTrafficPart())},
                                         {"Candidate", toNode(Candidate())},
                                         {"Report", toNode(ReplayReport())},
                                         {"Difference", toNode(ReplayReport::Difference())},
                                         {"ReportRow", toNode(ReplayReport::Row())}})
            COMPARE_TEXT(namesIn(description["components"]["schemas"][schema]["properties"]), namesIn(value));

        for (const auto &[path, query] :
             std::map<std::string, Node>{{"/v1/keys", toNode(KeyQuery())},
                                         {"/v1/events", toNode(EventQuery())},
                                         {"/v1/usage", toNode(UsageQuery())},
                                         {"/v1/api-keys", toNode(ApiKeyQuery())},
                                         {"/v1/events/search", toNode(EventSearch())},
                                         {"/v1/traffic", toNode(TimeRange())},
                                         {"/v1/answers", toNode(TimeRange())},
                                         {"/v1/clients", toNode(ClientQuery())},
                                         {"/v1/client", toNode(ClientReportQuery())},

                                         {"/v1/series", toNode(SeriesQuery())}}) {
            Node parameters;
            for (const Node &parameter : description["paths"][path]["get"]["parameters"].children)
                parameters.set(parameter["name"].text, {});
            COMPARE_TEXT(namesIn(parameters), namesIn(query));
        }
    }

    void healthWaitsForNoOtherWork()
    {
        const Api api;
        // The thread of the runtime is this one, and it runs no event meanwhile.
        QCOMPARE(Wire::to(api.port).ask(httpRequest("GET /healthz")).status, 200);
    }

    void aBodyOfTooManyValuesIsRefusedUnread()
    {
        const Api api;
        std::string list;
        for (std::size_t i = 0; i < AdminServer::maxValues; ++i)
            list += "0,";
        const Message answer =
            api.ask("POST /v1/policy/validate", concat("{'policy': {'routes': [", list, "0]}}"));
        QCOMPARE(answer.status, 413);
        VERIFY_HOLDS(answer.body, "more than 500000 values");
    }
};

QTEST_GUILESS_MAIN(AdminApiTest)

#include "admin_api_test.moc"
