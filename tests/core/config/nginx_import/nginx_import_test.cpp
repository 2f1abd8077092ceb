// Importing nginx's limits: beside the real nginx, and what is said of the rest.
#include "core/base/text.h"
#include "core/config/document/json.h"
#include "core/config/document/yaml.h"
#include "core/config/nginx_import/nginx_import.h"
#include "core/config/policy/lint.h"
#include "core/config/policy/policy_reader.h"
#include "tests/harness/fake_upstream.h"
#include "tests/harness/nginx.h"
#include "tests/harness/test_gateway.h"
#include "tests/support/testing.h"

#include <QDir>
#include <QRegularExpression>

using namespace headgate;

namespace {

/// A token a minute, so that none returns while a test runs.
std::string zone(std::string_view name, std::string_view key = "$binary_remote_addr")
{
    return concat("limit_req_zone ", key, " zone=", name, ":1m rate=1r/m;\n");
}

/// `PASS` stands for forwarding, and `LIMIT(a 2)` for that under the zone `a` with a burst of 2.
std::string expanded(const std::string &text, const FakeUpstream &upstream)
{
    return QString::fromStdString(text)
        .replace(QRegularExpression(R"(LIMIT\((\w+) (\d+)\))"), R"(limit_req zone=\1 burst=\2 nodelay; PASS)")
        .replace("PASS", concat("proxy_pass ", upstream.url(), ';').c_str())
        .toStdString();
}

std::string rulesOf(const Nginx &nginx)
{
    Node policy = must(importNginx(nginx.configurationFile())).policy;
    if (const std::vector<Error> warnings = lint(must(readPolicy(policy))); !warnings.empty())
        throw std::runtime_error(warnings[0].text());
    policy.remove("version");
    return writeYaml(policy);
}

/// nginx, and a gateway under the import of its configuration.
struct Twins {
    Twins(const std::string &server, const std::string &http)
        : nginx(expanded(server, upstream), expanded(http, upstream)),
          gateway({.upstream = upstream.url(), .policy = rulesOf(nginx)})
    {
    }

    FakeUpstream upstream;
    Nginx nginx;
    TestGateway gateway;
};

/// Sends `METHOD TARGET [HOST [HEADER]]` until it is refused. Gives `3:503` if 3 passed first, or `all`.
std::string burst(std::uint16_t port, std::string_view request)
{
    std::string text(takeUntil(request, ' '));
    append(text, ' ', takeUntil(request, ' '), " HTTP/1.1\r\n");
    append(text, "Host: ", request.empty() ? "other.test" : takeUntil(request, ' '), "\r\n");
    append(text, request, request.empty() ? "" : "\r\n", "\r\n");
    for (int passed = 0; passed < 12; ++passed) {
        if (const int status = Wire::to(port).ask(text).status; status != 200)
            return concat(passed, ':', status);
    }
    return "all";
}

Result<Import> importOf(std::string_view text)
{
    return importNginx(ScratchFolder().write("site.conf", text));
}

std::string notesOf(const Import &imported)
{
    std::string text;
    for (const ImportNote &note : imported.notes)
        append(text, note.text(), '\n');
    return text;
}

} // namespace

class NginxImportTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void admitsWhatNginxAdmits_data()
    {
        QTest::addColumn<QString>("server");
        QTest::addColumn<QString>("http");
        QTest::addColumn<QString>("bursts");
        const auto row = [](const char *name, const char *server, const std::string &http,
                            const char *bursts) {
            QTest::newRow(name) << server << QString::fromStdString(http) << bursts;
        };
        const std::string zones = zone("a") + zone("b") + zone("c") + zone("d") + zone("e") + zone("f");
        row("bursts and statuses",
            "location /a/ { limit_req zone=a; PASS } location /b/ { LIMIT(b 5) limit_req_status 429; }"
            "location /c/ { LIMIT(c 2) limit_req_status 444; } location /d/ { LIMIT(d 1) limit_req_dry_run "
            "on; }"
            "location /e/ { LIMIT(e 1) return 200; } location /shared/ { limit_req zone=a; PASS } location / "
            "{ PASS }",
            zones,
            "GET /a/x > 1:503, GET /b/x > 6:429, GET /c/x > 3:0, GET /d/x > all, GET /e/x > all, GET "
            "/shared/x > 0:503, GET /x > all");
        row("inheritance",
            "limit_req_status 429; location / { PASS } location /both/ { LIMIT(c 5) limit_req zone=d burst=3 "
            "nodelay; }"
            "location /own/ { LIMIT(b 2) location /own/inner/ { PASS } }",
            zones + "limit_req zone=a burst=1 nodelay; limit_req_status 400;",
            "GET /x > 2:429, GET /own/inner/x > 3:429, GET /own/x > 0:429, GET /both/x > 4:429");
        row("precedence",
            "location / { LIMIT(a 1) } location /api/ { LIMIT(b 2) } location /api/v1/ { LIMIT(c 3) }"
            "location ~ ^/(api|files)/[^/]+/hot$ { LIMIT(d 4) } location ^~ /files/ { LIMIT(e 5) }"
            "location = /api/v2/hot { LIMIT(f 6) }",
            zones,
            "GET /x > 2:503, GET /api/x > 3:503, GET /api/v1/x > 4:503, GET /api/v1/hot > 5:503, GET "
            "/files/x/hot > 6:503, GET /api/v2/hot > 7:503, GET //api/%76%31/./hot > 0:503");
        row("nested precedence",
            "location /n/ { LIMIT(a 1) location ~ ^/n/r/ { LIMIT(b 2) } location ^~ /n/p/ { LIMIT(c 3) } }"
            "location ~* ^/n/(?:r|p)/x(/.*)?$ { LIMIT(d 4) } location ~ ^/n/p/x/y { LIMIT(e 5) }",
            zones,
            "GET /n/r/x > 3:503, GET /n/p/x > 5:503, GET /n/p/x/y > 0:503, GET /n/p/y > 4:503, GET /n/y > "
            "2:503");
        row("keys",
            "location /h/ { LIMIT(h 1) } location /q/ { LIMIT(q 1) } location /c/ { LIMIT(c 1) } location "
            "/u/ { LIMIT(u 1) }",
            zone("h", "$http_x_api_key") + zone("q", "$arg_id") + zone("c", "$cookie_s") +
                zone("u", "\"${host}:$uri\""),
            "GET /h/ h X-API-Key: 1 > 2:503, GET /h/ h X-API-Key: 2 > 2:503, GET /h/ > all, GET /q/?id=1 > "
            "2:503, GET /q/?id=2 > 2:503,"
            "GET /q/?x=2&id=1 > 0:503, GET /c/ h Cookie: s=1 > 2:503, GET /c/ h Cookie: s=2 > 2:503,"
            "GET /u/1 h > 2:503, GET /u/2 h > 2:503, GET /u/1 i > 2:503, GET /u/1 h > 0:503");
        row("servers", "server_name .one.test; location / { LIMIT(s 1) }",
            zones + zone("s", "$server_name") +
                "server { listen ADDRESS; server_name *.deep.one.test two.test; location / { LIMIT(s 1) } }"
                "server { listen ADDRESS; server_name free.one.test; location / { PASS } }"
                "server { listen ADDRESS default_server; server_name main.one.test; location / { LIMIT(a 3) "
                "} }",
            "GET / one.test > 2:503, GET / x.one.test > 0:503, GET / x.deep.one.test > 2:503, GET / two.test "
            "> 0:503,"
            "GET / free.one.test > all, GET / main.one.test > 4:503, GET / > 0:503");
        row("exemptions",
            "location /near/ { LIMIT(near 1) limit_req zone=post burst=2 nodelay; } location /far/ { "
            "LIMIT(far 1) }",
            "geo $outside { default 1; 127.0.0.0/8 0; } map $outside $near { 0 ''; 1 $binary_remote_addr; }"
            "geo $listed { default 0; 192.0.2.0/24 1; } map $listed $far { 1 ''; default "
            "$binary_remote_addr; }"
            "map $request_method $post { POST $binary_remote_addr; }" +
                zone("near", "$near") + zone("far", "$far") + zone("post", "$post"),
            "GET /near/ > all, POST /near/ > 3:503, GET /far/ > 2:503");
    }

    void admitsWhatNginxAdmits()
    {
        QFETCH(QString, server);
        QFETCH(QString, http);
        QFETCH(QString, bursts);
        Twins twins(server.toStdString(), http.toStdString());
        twins.upstream.serve();
        for (const QString &each : bursts.split(',')) {
            const std::string request = each.section(" > ", 0, 0).trimmed().toStdString();
            for (const std::uint16_t port : {twins.nginx.port(), twins.gateway.port()}) {
                const char *who = port == twins.nginx.port() ? "nginx: " : "gateway: ";
                COMPARE_TEXT(concat(who, request, " > ", burst(port, request)),
                             who + each.trimmed().toStdString());
            }
        }
    }

    void queuesWhatNginxQueues()
    {
        Twins twins("location / { limit_req zone=a burst=4 delay=2; PASS }", zone("a"));
        twins.upstream.serve();
        for (const std::uint16_t port : {twins.nginx.port(), twins.gateway.port()}) {
            for (int i = 0; i < 3; ++i)
                QCOMPARE(Wire::to(port).ask(httpRequest("GET /")).status, 200);
            std::vector<Wire> clients;
            clients.reserve(3);
            for (int i = 0; i < 3; ++i)
                clients.emplace_back(Wire::to(port)).send(httpRequest("GET /"));
            const auto isWaiting = [](Wire &client) { return !client.hasNews(); };
            QTRY_VERIFY_WITH_TIMEOUT(!std::all_of(clients.begin(), clients.end(), isWaiting),
                                     testTimeout / 1ms);
            QCOMPARE(Wire::to(port).ask(httpRequest("GET /")).status, 503);
            std::vector<int> statuses;
            for (Wire &client : clients) {
                if (!isWaiting(client))
                    statuses.push_back(client.read().status);
            }
            QCOMPARE(statuses, std::vector{503});
        }
    }

    void holdsAsManyRequestsOpenAsNginx()
    {
        Twins twins("limit_conn open 2; limit_conn_status 429; location / { PASS }",
                    "limit_conn_zone $binary_remote_addr zone=open:1m;");
        for (const std::uint16_t port : {twins.nginx.port(), twins.gateway.port()}) {
            std::vector<Wire> held;
            held.reserve(2);
            for (int i = 0; i < 2; ++i) {
                held.emplace_back(Wire::to(port)).send(httpRequest("GET /"));
                held.push_back(twins.upstream.accept());
            }
            QCOMPARE(Wire::to(port).ask(httpRequest("GET /")).status, 429);
        }
    }

    void followsIncludesAndPlacesTheirNotes()
    {
        const ScratchFolder folder;
        QVERIFY(QDir().mkpath(folder.path("sites").c_str()));
        folder.write("limit", "limit_req zone=a burst=9;");
        folder.write("sites/a.conf", "# caf\xe9\r\nlocation /a/ { include limit; }\r\nlimit_rate 1k;");
        const Import imported =
            must(importNginx(folder.write("main.conf", zone("a") + "server { include sites/*.conf; }")));
        COMPARE_TEXT(
            writeCompactJson(imported.policy["policies"]["a"]),
            R"({"algorithm":"token-bucket","limit":1,"window":"1m","burst":10,"delayAfter":1,"key":"ip"})");
        COMPARE_TEXT(writeCompactJson(imported.policy["routes"]),
                     "[{\"path\":\"/a/*\",\"policies\":[\"a\"]}]");
        VERIFY_HOLDS(notesOf(imported), "sites/a.conf:3: limit_rate");
    }

    void listsWhatDoesNotCarryOverWithItsLine()
    {
        const std::vector<std::pair<std::string, const char *>> cases{
            {R"(location ~ \.php$ { limit_req zone=a; })", "no route can express"},
            {R"(location ~ ^/a/\d+$ { limit_req zone=a; })", "carries over roughly"},
            {"location /api { limit_req zone=a; }", "does not end at a slash"},
            {"location /a/ { limit_req zone=a; } location /A/ { }", "others take all of its paths"},
            {"location @named { limit_req zone=a; }", "no path that a client asks for"},
            {"location /a/ { limit_req zone=a; } location /b/ { limit_req zone=a burst=2; }", "counts apart"},
            {"location / { limit_req zone=a; return 200; }", "before it looks at any limit"},
            {zone("b", "$arg_id"), "whose key is empty"},
            {zone("b", "$ssl_client_s_dn"), "no key counts by $ssl_client_s_dn"},
            {zone("b", "$k") + "map $http_user_agent $k { ~bot 1; }", "the map that sets"},
            {zone("b", "$k") + "geo $k { default 1; 10.0.0.0/8 ''; 10.1.0.0/16 1; }", "the geo that sets"},
            {zone("b"), "no limit uses the zone"},
            {"server { server_name ~^www; }", "no route can match the name"},
            {"server { listen 80; } server { listen 81; }", "not the default one"},
            {"include absent.conf;", "no file matches"},
            {"set_real_ip_from 10.0.0.0/8;", "--trusted-proxy"},
        };
        for (const auto &[text, said] : cases) {
            const Import imported = must(importOf(zone("a") + text));
            const auto isWanted = [part = said](const ImportNote &note) {
                return note.line == 2 && holdsIgnoringCase(note.message, part);
            };
            QVERIFY2(std::any_of(imported.notes.begin(), imported.notes.end(), isWanted),
                     (text + notesOf(imported)).c_str());
            QVERIFY(lint(must(readPolicy(imported.policy))).empty());
        }
    }

    void placesEachMistake()
    {
        const std::vector<std::pair<const char *, const char *>> cases{
            {"server {", "2:1: the block of \"server\" has no closing }"},
            {"  }", "2:3: this } closes no block"},
            {"root 'a;", "2:6: this quotation mark is never closed"},
            {"root /a\nlimit_req zone=a;", "2:1: \"root\" does not end with a semicolon"},
            {"limit_req zone=aa;", R"(2:1: no limit_req_zone declares the zone "aa". Did you mean "a"?)"},
            {"limit_conn a 1;", "2:1: no limit_conn_zone declares"},
            {"limit_req zone=a burst=x;", "2:18: \"burst=x\" needs a whole number"},
            {"limit_req zone=a no_delay;", "2:18: limit_req has no parameter"},
            {"limit_req zone=a; limit_req_status 200;", "2:36: \"200\" needs a whole number from 400 to 599"},
            {"limit_reqs zone=a;", "2:1: nginx has no directive"},
            {"location / { if ($a) { limit_req zone=a; } }", "2:24: limit_req belongs"},
            {"limit_req_zone $uri zone=b:1m rate=5r/h;", "2:31: \"rate=5r/h\" is not a rate"},
            {"init_by_lua_block { say(\"\\\"}\", 1 - 1) -- it's }\n}\nlimit_reqs zone=a;",
             "4:1: nginx has no"},
            {"include site.conf;", "1:1: blocks or includes nest too deeply"},
        };
        for (const auto &[text, said] : cases)
            VERIFY_HOLDS(errorText(importOf(zone("a") + text)), concat("site.conf:", said));
    }
};

QTEST_GUILESS_MAIN(NginxImportTest)
#include "nginx_import_test.moc"
