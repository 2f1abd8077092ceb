// Seeded configurations: the import admits the same requests as the real nginx, or states a loss.
#include "tests/core/config/nginx_import/twins.h"

#include <random>

using namespace headgate;

namespace {

constexpr std::string_view maps = R"(
limit_req_log_level info;
map $cookie_sid $guest { "" $binary_remote_addr; default ""; }
map $uri $kind { ~\.css$ ""; ~^/a/ a; /b/c/12 one; default $binary_remote_addr; }
map $http_user_agent $bot { default 0; ~*bot 1; curl 1; }
geo $near { default 0; 127.0.0.200/30 1; 127.0.0.202 0; }
map $near$bot $stranger { 01 $binary_remote_addr; 11 everyone; }
map $request_method $writer { ~^P $remote_addr; HEAD head; }
map $arg_id $who { "" $binary_remote_addr; default $arg_id; }
)";

constexpr std::array keys{"$binary_remote_addr",
                          "$binary_remote_addr",
                          "$server_name",
                          "$http_x_key",
                          "$guest",
                          "$kind",
                          "$stranger",
                          "$writer",
                          "$who",
                          "$host:$http_x_key"};

class Generator {
public:
    explicit Generator(unsigned seed) : m_random(seed) {}

    std::string http()
    {
        std::string text(maps);
        for (std::size_t i = 0; i < keys.size(); ++i)
            text += zone(concat('z', i), keys[i]);
        text += limits(5);
        for (const char *names : {"one.test", "*.one.test two.test", R"(~^t\w+\.test$)"}) {
            if (below(3) == 0)
                append(text, "server { listen ADDRESS; server_name ", names, ";\n", server(), "}\n");
        }
        return text;
    }

    std::string server()
    {
        std::string text = limits(4) + "location @app { " + limits(1) + "PASS }\n";
        text += below(4) > 0 ? location("/", false) : "try_files /none @app;\n";
        std::vector<std::string> heads{"/a",
                                       "/ab",
                                       "/b/",
                                       "/b/c/",
                                       "= /b/c/12",
                                       "/a/x/",
                                       R"(~ \.css$)",
                                       R"(~* \.(php|cgi)$)",
                                       R"(~ ^/a/[^/]+/\d+$)",
                                       "~ /(?<name>c)d?/",
                                       "~ ^/z/[^/]+/"};
        if (below(12) == 0)
            heads.emplace_back("~ ^/b/(?!c)");
        std::ranges::shuffle(heads, m_random);
        for (const std::string &head : std::span(heads).first(2 + below(6)))
            text += location(head, true);
        // A key that reads the path is a stated loss behind a rewrite, so this one inherits none.
        return concat(text, "location = /index.php { ", oneOf({"LIMIT(z0 1)", "LIMIT(z4 1)", "LIMIT(z7 4)"}),
                      " }\n");
    }

    /// Paths are in lower case and have no trailing slash, since routes differ from locations there.
    std::string request()
    {
        std::string text = oneOf({"GET", "GET", "POST", "PUT"});
        text += oneOf({" /a", " /ab", " /abc", " /b", " /z"});
        text += oneOf({"/x", "/c", "/cd", "/in"});
        text += oneOf({"/f.css", "/f.php", "/12", "/g"});
        text += oneOf({"", "", "?id=1", "?id=2"});
        append(text,
               " HTTP/1.1\r\nHost: ", oneOf({"one.test", "x.one.test", "two.test", "ten.test", "else.test"}),
               "\r\n");
        text += oneOf({"", "Cookie: sid=1\r\n"});
        text += oneOf({"", "X-Key: 1\r\n", "X-Key: 2\r\n"});
        text += oneOf({"", "User-Agent: aBot\r\n", "User-Agent: Curl\r\n", "User-Agent: curl/8\r\n"});
        return text + "Content-Length: 0\r\n\r\n";
    }

    int below(int count) { return int(m_random() % count); }

private:
    const char *oneOf(std::initializer_list<const char *> all) { return all.begin()[below(int(all.size()))]; }

    /// One block in `oneIn` has any. A zone has the same burst wherever it is used.
    std::string limits(int oneIn)
    {
        std::string text;
        const int first = below(keys.size());
        for (int i = 0, count = below(oneIn) == 0 ? 1 + below(2) : 0; i < count; ++i) {
            const std::size_t number = (first + 3 * i) % keys.size();
            append(text, "limit_req zone=z", number, " burst=", 1 + number % 4, " nodelay; ");
        }
        return text;
    }

    std::string location(const std::string &head, bool mayNest)
    {
        const bool isPrefix = head.starts_with('/');
        std::string text = concat("location ", isPrefix && below(4) == 0 ? "^~ " : "", head, " { ");
        text += limits(2);
        text += oneOf({"PASS", "PASS", "PASS", "PASS", "try_files /none @app;",
                       "try_files /none /index.php?$args;", "rewrite ^ /index.php last;"});
        if (mayNest && isPrefix && below(3) == 0)
            text += location(below(2) == 0 ? R"(~ (\d|g)$)" : head + (head.ends_with('/') ? "in/" : "/in/"),
                             false);
        return text + " }\n";
    }

    std::mt19937 m_random;
};

} // namespace

class GeneratedImportTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void admitsWhatNginxAdmitsOrStatesALoss()
    {
        constexpr unsigned seeds = 40;
        unsigned compared = 0;
        int refusals = 0;
        for (unsigned seed = 1; seed <= seeds; ++seed) {
            Generator generator(seed);
            const std::string server = generator.server();
            const std::string http = generator.http();
            Twins twins(server, http);
            twins.upstream.serve();

            if (must(importNginx(twins.nginx.configurationFile())).hasLoss())
                continue;
            ++compared;
            for (int i = 0; i < 80; ++i) {
                const std::string request = generator.request();
                // Each connection keeps its port on this address for a minute, so no server of any test is
                // there.
                const int from = 201 + generator.below(4);
                const int expected = Wire::to(twins.nginx.port(), from).ask(request).status;
                const int status = Wire::to(twins.gateway.port(), from).ask(request).status;
                if (status != expected) {
                    qWarning("%s\n%s", server.c_str(), http.c_str() + maps.size());
                    QFAIL(concat("seed ", seed, ", request ", i, " from ", from, ": ", status,
                                 " for nginx's ", expected, '\n', request)
                              .c_str());
                }
                refusals += status == 503 ? 1 : 0;
            }
        }
        QVERIFY2(2 * compared > seeds && refusals > 300,
                 concat(compared, " compared, with ", refusals, " refusals").c_str());
    }
};

QTEST_GUILESS_MAIN(GeneratedImportTest)
#include "generated_import_test.moc"
