// Importing nginx's limits: beside the real nginx, and what is said of the rest.
#include "core/config/document/json.h"
#include "tests/core/config/nginx_import/twins.h"

#include <QDir>

using namespace headgate;

namespace {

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

/// Such as `/a/* [a] | /* @api.test []`.
std::string routesOf(const Import &imported)
{
    std::vector<std::string> routes;
    for (const Node &route : imported.policy["routes"].children)
        routes.push_back(concat(labelOfRoute(route), route.find("hosts") ? " @" : "",
                                joined(route["hosts"].texts(), ","), " [",
                                joined(route["policies"].texts(), " "), ']'));
    return joined(routes, " | ");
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
        row("parts of segments, and expressions",
            R"(location / { LIMIT(a 2) } location /api { LIMIT(b 3) } location ~* \.(css|png)$ { PASS })"
            R"(location ~ (^/feed/|\.(?<kind>rss)$) { LIMIT(c 1) } location ^~ /raw/ { LIMIT(d 4) location /raw/in { PASS } })"
            "location /raw/open/ { LIMIT(e 5) }",
            zones,
            "GET /x.css > all, GET /apiary > 4:503, GET /api/x.PNG > all, GET /feed/ > 2:503, GET /api/x.rss "
            "> 0:503,"
            "GET /raw/x.css > 5:503, GET /raw/open/x.css > all, GET /raw/open/x > 6:503, GET /x.cssx > "
            "3:503");
        row("one location leads to another",
            R"(location / { try_files $uri @app; } location @app { LIMIT(a 2) } location ~ \.php$ { LIMIT(b 3) })"
            "location /own/ { limit_req zone=c burst=1 nodelay; try_files $uri @app; }"
            "location /blog/ { try_files $uri /index.php$is_args$args; } location /old/ { LIMIT(d 1) rewrite "
            "^ /inner last; }"
            "location /inner { internal; LIMIT(e 4) } location /jump/ { error_page 418 = @far; return 418; } "
            "location @far { LIMIT(f 5) }",
            zones,
            "GET /own/x > 2:503, GET /x > 3:503, GET /blog/x > 4:503, GET /x.php > 0:503, GET /old/x > "
            "5:503, GET /jump/x > 6:503");
        row("maps",
            "location /guest/ { LIMIT(guest 1) } location /p/ { LIMIT(path 1) } location /bot/ { LIMIT(bot "
            "1) }"
            "location /key/ { LIMIT(key 1) } location /either/ { LIMIT(either 1) } location /both/ { "
            "LIMIT(both 1) }",
            "map $cookie_sid $guest { '' $binary_remote_addr; default ''; } map $uri $path { ~^/p/export/ "
            "$binary_remote_addr; /p/one one; }"
            "map $http_user_agent $isBot { default 0; ~*bot 1; ~spider 1; } map $isBot $bot { 1 bots; }"
            "map $http_x_api_key $key { HUSH ''; default $http_x_api_key; } map $arg_id $either { '' "
            "$remote_addr; default $arg_id; }"
            "geo $inside { default 0; 127.0.0.0/8 1; 127.1.0.0/16 0; } map $inside:$isBot $both { ~^1:1 "
            "$remote_addr; }" +
                zone("guest", "$guest") + zone("path", "$path") + zone("bot", "$bot") + zone("key", "$key") +
                zone("either", "$either") + zone("both", "$both"),
            "GET /guest/ h Cookie: sid=1 > all, GET /guest/ h Cookie: sid= > 2:503, GET /guest/ > 0:503, GET "
            "/p/x > all, GET /p/export/1 > 2:503,"
            "GET /p/one > 2:503, GET /bot/ h User-Agent: Spider > all, GET /bot/ h User-Agent: aBOT > 2:503, "
            "GET /bot/ h User-Agent: spider > 0:503,"
            "GET /key/ h X-Api-Key: HUSH > all, GET /key/ > all, GET /key/ h X-Api-Key: k > 2:503, GET "
            "/either/ > 2:503, GET /either/?id=1 > 2:503,"
            "GET /both/ > all, GET /both/ h User-Agent: bot > 2:503");
        row("what only looks as if it took the limits away",
            "limit_req zone=a burst=1 nodelay; location / { PASS } location ~ ^/s/(.+)/$ { return 301 /s/$1; "
            "} location ~ [A-Z] { return 404; }"
            "location /s/ { LIMIT(b 2) } location = /graph { return 301 /graph/; } location /graph/ { "
            "LIMIT(c 3) }"
            "location /v1/ { rewrite ^(.*)$ /api$1 last; } location /cut/ { rewrite ^/cut/(.*) /$1 break; "
            "return 400; LIMIT(d 4) }",
            zones,
            "GET /v1/x > 2:503, GET /x > 0:503, GET /s/x > 3:503, GET /graph/ > 4:503, GET /cut/x > 5:503");
        row("names that are patterns", "server_name plain.test; location / { PASS }",
            zones + R"(server { listen ADDRESS; server_name ~^(?<n>u\d+)\.; location / { LIMIT(a 1) } })"
                    "server { listen ADDRESS; server_name u1.*; location / { LIMIT(b 2) } }",
            "GET / u1.test > 3:503, GET / u2.test > 2:503, GET / ux.test > all");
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

    void readsADumpAndNamesItsLines()
    {
        const Import imported = must(
            importOf("nginx: the configuration file /etc/nginx/nginx.conf syntax is ok\n# configuration "
                     "file /etc/nginx/nginx.conf:\n"
                     "http { " +
                     zone("a") +
                     "include sites/*; }\n\n# configuration file /etc/nginx/sites/shop:\n"
                     "server { location /a/ { include /etc/nginx/limit; } }\n\n# configuration file "
                     "/etc/nginx/limit:\n# configuration file /old:\nlimit_req zone=a;\nlimit_rate 1k;\n"));
        COMPARE_TEXT(routesOf(imported), "/a/* [a]");
        VERIFY_HOLDS(notesOf(imported), "site.conf:12: limit_rate");
    }

    void readsACopiedTreeAndSaysWhatCameFromOutside()
    {
        const ScratchFolder copy;
        const ScratchFolder machine;
        for (const std::string &folder :
             {copy.path("nginx/enabled"), copy.path("nginx/available"), machine.path("nginx/enabled")})
            QVERIFY(QDir().mkpath(folder.c_str()));
        machine.write("nginx/enabled/shop", "location /machine/ { limit_req zone=a; }");
        copy.write("nginx/extra", "");
        machine.write("extra", "location /extra/ { limit_req zone=a; }");
        copy.write("nginx/available/shop", "location /copy/ { limit_req zone=a; }");
        QVERIFY(QFile::link("/nowhere/nginx/available/shop", copy.path("nginx/enabled/shop").c_str()));
        const Import imported = must(importNginx(
            copy.write("nginx/nginx.conf", concat(zone("a"), "include ", machine.path("nginx/enabled/*"),
                                                  ";\ninclude ", machine.path("extra"), ';'))));
        COMPARE_TEXT(routesOf(imported), "/extra/* [a] | /copy/* [a]");
        VERIFY_HOLDS(notesOf(imported), "nginx.conf:3: ");
        VERIFY_HOLDS(notesOf(imported), "this machine's own was read");
    }

    void readsAFolderOfParts()
    {
        const ScratchFolder folder;
        folder.write("site.conf", "server { location /a/ { limit_req zone=a; } }");
        folder.write("zones.conf", zone("a"));
        folder.write("site.conf.old", "}");
        COMPARE_TEXT(routesOf(must(importNginx(folder.path("")))), "/a/* [a]");
    }

    void choosesAmongServersByPortAndName()
    {
        const std::string zones = zone("a") + zone("b");
        const auto server = [](const char *listen, const char *name, const char *inside) {
            return concat("server { listen ", listen, "; server_name ", name, "; location / { ", inside,
                          " } }\n");
        };
        const std::string secure = server("443 ssl", "x.test", "limit_req zone=a;");
        const std::string inner = server("127.0.0.1:8000", "_", "limit_req zone=b;");
        const std::string rivals = secure + server("[::]:80", "x.test", "limit_req zone=b;");
        const std::vector<std::array<std::string, 3>> cases{
            {server("80", "x.test", "return 301 /;") + secure, "", "/* [a]"},
            {server("80", "x.test", "") + server("80", "y.test", "limit_req zone=b;") + secure, "",
             "/* @y.test [b] | /* [a]"},
            {server("443", "x.test", "") + inner, "", "/* [b]"},
            {secure + inner, "", "/* @x.test [a] | /* [b]"},
            {secure + inner, "x.test", "/* [a]"},
            {secure + inner, "127.0.0.1:8000", "/* [b]"},
            {secure + server("80", "x.test", "limit_req zone=a;"), "", "/* [a]"},
            {secure + server("443", "x.test", "limit_req zone=b;"), "", "/* [a]"},
            {rivals, "", "choose x.test:443 x.test:80"},
            {secure + server("80", "x.test", "limit_req zone=a; limit_req_dry_run on;"), "",
             "choose x.test:443 x.test:80"},
            {"limit_req zone=b;" + secure + "server { server_name x.test; limit_req zone=a burst=1; }", "",
             "choose x.test:443 x.test:80"},
            {"limit_req zone=b;" + secure + server("80", "x.test", ""), "", "/* [a]"},
            {rivals, "x.test", "choose x.test:443 x.test:80"},
            {rivals, "X.test:80", "/* [b]"},
            {rivals, "443", "/* [a]"},
            {rivals, "z.test", "choose x.test:443 x.test:80"},
            {inner + server("81", "_", "limit_req zone=a;"), "", "choose 127.0.0.1:8000 81"},
        };
        for (const auto &[text, wanted, outcome] : cases) {
            const Import imported = must(importOf(zones + text, wanted));
            std::string choices = "choose";
            for (const ImportServer &each : imported.servers)
                append(choices, ' ', each.name);
            COMPARE_TEXT(text + (imported.ambiguity.empty() ? routesOf(imported) : choices), text + outcome);
            QVERIFY(!imported.hasLoss());
        }
    }

    void countsTheLimitsThatCarryOver()
    {
        const Import imported =
            must(importOf(zone("a") + zone("b", "$ssl_client_s_dn") +
                          "location /a/ { limit_req zone=a; }\nlocation /b/ { limit_req zone=b; }\n"
                          "location /idle/ { limit_req zone=a; return 204; }\nlog_format main '$status "
                          "'\n'limit_req=$limit_req_status';"));
        QCOMPARE(imported.limits, 2U);
        QCOMPARE(imported.carriedOver, 1U);
        QVERIFY(imported.hasLoss() && !imported.hasFailed());
        VERIFY_HOLDS(notesOf(imported),
                     "site.conf:4: limit_req zone=b is lost: no key counts by $ssl_client_s_dn");
        QVERIFY(must(importOf(zone("b", "$ssl_client_s_dn") + "limit_req zone=b;")).hasFailed());
        QVERIFY(!must(importOf("server { listen 80; }")).hasFailed());
        QVERIFY(must(importOf(zone("a") + "include /nowhere/sites/*;")).hasFailed());
    }

    void aKeyThatAMapListsBecomesADigest()
    {
        const std::string policy =
            writeJson(must(importOf("map $http_x_api_key $k { HUSH ''; default $remote_addr; }" +
                                    zone("a", "$k") + "limit_req zone=a;"))
                          .policy);
        VERIFY_HOLDS(policy, "sha256:");
        QVERIFY(!holdsIgnoringCase(policy, "hush"));
    }

    void listsWhatDoesNotCarryOverWithItsLine()
    {
        using enum ImportNote::Kind;
        const auto keyedBy = [](const char *key, const char *more = "") {
            return concat("limit_req_zone ", key, " zone=b:1m rate=1r/m; limit_req zone=b; ", more);
        };
        const std::vector<std::tuple<std::string, ImportNote::Kind, const char *>> cases{
            {"location ~ ^/(?!a) { limit_req zone=a; }", Lost, "Lookarounds"},
            {"location ~ ^/(?!a) { } location /b/ { limit_req zone=a; }", Partial,
             "the next one that matches"},
            {R"(location ~ /\.(?!well) { deny all; } location /b/ { limit_req zone=a; })", Difference,
             "turns its requests away"},
            {"location /A/ { } location /a/ { limit_req zone=a; }", Lost, "takes all the paths"},
            {"error_page 502 = @named; location @named { limit_req zone=a; }", Lost, "no client can ask"},
            {"location @named { limit_req zone=a; }", Difference, "no directive names"},
            {"location /a/ { limit_req zone=a; } location /b/ { limit_req zone=a burst=2; }", Partial,
             "counts apart"},
            {"location /a/ { limit_req zone=a; } location / { rewrite ^/b/(.*) /a/$1 last; }", Partial,
             "its new path"},
            {"location /a/ { limit_req zone=a; } location / { try_files $uri /$1; }", Partial,
             "not known which location"},
            {"location / { limit_req zone=a; return 200; }", Difference, "before it looks at any limit"},
            {keyedBy("$arg_id"), Difference, "does not limit a request without query:id"},
            {"location ~ ^/a/.+/$ { limit_req zone=a; }", Lost, "a trailing slash"},
            {"index i.php; location / { } location ~ php$ { limit_req zone=a; }", Partial,
             "some requests go on to"},
            {"error_page 418 = @a; location / { if ($b) { return 418; } } location @a { limit_req zone=a; }",
             Partial, "some requests go on to"},
            {keyedBy("$k", "map $request_uri $k { ~cart 1; }"), Partial, "may look at the query"},
            {keyedBy("$request_uri"), Partial, "by its path alone"},
            {keyedBy("$k", "map $http_a $k { ~^b(.+) $1; }"), Partial, "the whole value counts"},
            {keyedBy("$k", "map $http_a$uri $k { ~a 1; }"), Lost, "several variables joined"},
            {keyedBy("$k", "map $ssl_cipher $k { a 1; }"), Lost, "looks up $ssl_cipher"},
            {keyedBy("$k", "map $k $k { a 1; }"), Lost, "depends on itself"},
            {keyedBy("$k", "geo $k { ranges; 10.0.0.1-10.0.0.9 1; }"), Lost, "has ranges"},
            {zone("b"), Difference, "no limit uses the zone"},
            {"server { } server { server_name ~^(?!www); limit_req zone=a; }", Lost,
             "no route can match the name"},
            {"include absent.conf;", Partial, "no file matches"},
            {"include mime.types;", Other, "no file matches"},
            {"server { listen ${PORT}; limit_req zone=a; }", Difference, "a template that was not filled in"},
            {"location / { proxy_pass http://{{ backend }}; limit_req zone=a; }", Difference,
             "{{ backend }}"},
            {"set_real_ip_from 10.0.0.0/8;", Difference, "--trusted-proxy"},
            {"deny all;", Other, "deny does not carry over"},
        };
        for (const auto &[text, kind, said] : cases) {
            const Import imported = must(importOf(zone("a") + text));
            const auto isWanted = [wanted = kind, part = said](const ImportNote &note) {
                return note.line == 2 && note.kind == wanted && holdsIgnoringCase(note.message, part);
            };
            QVERIFY2(std::ranges::any_of(imported.notes, isWanted), (text + notesOf(imported)).c_str());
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
            {"limit_req zone=a burst=${BURST};", "2:18: this file is a template that was not filled in"},
            {"limit_req zone=a burst={{ burst }};", "2:18: this file is a template"},
            {"{% if limits %}\nlimit_req zone=a;\n{% endif %}", "2:1: this file is a template"},
            {"server {{ listen 80;", "2:9: a directive is missing"},
            {"<%= @limits %>", "2:1: this file is a template"},
            {"include site.conf;", "1:1: blocks or includes nest too deeply"},
        };
        for (const auto &[text, said] : cases)
            VERIFY_HOLDS(errorText(importOf(zone("a") + text)), concat("site.conf:", said));
    }
};

QTEST_GUILESS_MAIN(NginxImportTest)
#include "nginx_import_test.moc"
