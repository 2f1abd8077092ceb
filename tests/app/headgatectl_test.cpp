// The real headgatectl, as an operator runs it.
#include "core/base/text.h"
#include "tests/harness/certificates.h"
#include "tests/harness/fake_upstream.h"
#include "tests/harness/nginx.h"
#include "tests/support/paths.h"
#include "tests/support/testing.h"

#include <QJsonDocument>
#include <QJsonObject>
#include <QUuid>

#include <netinet/in.h>

#include <csignal>

using namespace headgate;

namespace {

std::string policyWithLimit(int limit)
{
    return concat("version: 1\npolicies: {api: {algorithm: sliding-window, window: 1h, limit: ", limit,
                  "}}\n", "routes: [{path: /, policies: [api]}]\n");
}

Arguments words(const QString &line)
{
    Arguments arguments;
    for (const QString &word : line.split(' ', Qt::SkipEmptyParts))
        arguments.push_back(word.toStdString());
    return arguments;
}

Message curl(const std::string &method, const std::string &url)
{
    const std::string output =
        runProgram("curl", {"--disable", "--silent", "--include", "-X", method, url}).out;
    Message answer = parseHead(output);
    answer.body = output.substr(output.find("\r\n\r\n") + 4);
    return answer;
}

} // namespace

class HeadgatectlTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase()
    {
        m_folder.write("good.yaml", policyWithLimit(5));
        m_folder.write("typo.json", "{\n  \"version\": 1,\n  \"polices\": {}\n}");
        m_folder.write("unbound.yaml", "version: 1\nroutes: [{path: /, upstream: files}]");
        m_folder.write("settings.yaml", "version: 1\nworker: 2");
        m_folder.write("secret", "a secret of more than thirty-two bytes\n");
        m_folder.write("idle.yaml", "version: 1\npolicies: {idle: {algorithm: concurrency, limit: 1}}");
        m_folder.write("site.conf", "limit_req_zone $binary_remote_addr zone=one:1m rate=5r/s;\n"
                                    "limit_req zone=one;\nlimit_rate 10k;\n");
        m_folder.write("bare.yaml", "version: 1");
        m_folder.write("junk", "not a key");
        m_folder.write("lossy.conf",
                       "limit_conn_zone $remote_addr zone=a:1m; limit_conn_zone $pid zone=b:1m;\n"
                       "server { listen 80; deny all; limit_conn a 1; limit_conn b 1; }\nserver { listen 81; "
                       "limit_conn b 2; }\n");
        m_folder.write("empty", "");
        const Certificate certificate = m_authority.issue("DNS:gateway.test");
        QVERIFY(QFile::copy(certificate.file.c_str(), m_folder.path("public.pem").c_str()));
        QVERIFY(QFile::copy(certificate.keyFile.c_str(), m_folder.path("private.pem").c_str()));
        m_folder.write("mismatch.yaml",
                       concat("version: 1\nlisten: [{address: '127.0.0.1:0', certificateFile: ",
                              m_authority.file(), ", keyFile: private.pem}]"));
    }

    void aJsonLogHasOneObjectALineAndNoSecret()
    {
        FakeUpstream upstream;
        upstream.refuseConnections();
        m_folder.write("logged.yaml", policyWithLimit(5));
        ChildProcess gateway =
            serve(upstream.url(), "--policy logged.yaml --jwt-secret-file secret --log-format json");
        const QJsonDocument first = QJsonDocument::fromJson(gateway.awaitLine("listening on").c_str());
        const int port = QUrl(first["fields"]["urls"][0].toString()).port();
        QCOMPARE(
            Wire::to(port).ask(httpRequest("GET /?token=secret", "Authorization: Bearer secret\r\n")).status,
            502);
        gateway.awaitLine(R"("faults":1)");
        m_folder.write("logged.yaml", "version: 1\nrouts: []");
        gateway.signal(SIGHUP);
        VERIFY_HOLDS(gateway.awaitLine("the reload failed"), R"("line":2,"column":1)");
        gateway.signal(SIGTERM);
        const Finished ended = gateway.finish();
        QStringList levels;
        for (const QByteArray &line :
             QByteArray::fromStdString(ended.out + ended.errors).trimmed().split('\n')) {
            const QJsonDocument entry = QJsonDocument::fromJson(line);
            QVERIFY2(QDateTime::fromString(entry["time"].toString(), Qt::ISODate).isValid(),
                     line.constData());
            QVERIFY2(!line.contains("secret"), line.constData());
            levels.append(entry["level"].toString());
        }
        QCOMPARE(levels.join(' '), "info error error");
    }

    void warningsAndNotesGoToStderrAndFailNothing()
    {
        const Finished checked = run("check idle.yaml");
        QCOMPARE(checked.exitCode, 0);
        VERIFY_HOLDS(checked.errors, "idle.yaml:2:12: warning: ");

        const Finished imported = run("import nginx site.conf");
        QCOMPARE(imported.exitCode, 0);
        VERIFY_HOLDS(imported.errors, "site.conf:3: limit_rate");
        m_folder.write("imported.json", imported.out);
        QCOMPARE(run("check --strict imported.json").exitCode, 0);
    }

    void exitsWithTheRightCodeAndNamesTheCause_data()
    {
        QTest::addColumn<QString>("line");
        QTest::addColumn<int>("exitCode");
        QTest::addColumn<QString>("said");
        const auto row = [](const QString &line, int exitCode, const char *said) {
            QTest::newRow(qPrintable("headgatectl " + line)) << line << exitCode << said;
        };
        row("", 2, "Usage");
        row("--help", 0, "serve");
        row("--version", 0, "headgatectl ");
        row("serve --help", 0, "--trusted-proxy");
        row("serv", 2, "serve");
        row("check", 2, "FILE is missing");
        row("check good.yaml more", 2, "more");
        row("check good.yaml", 0, "good.yaml is valid");
        row("check typo.json", 1, "typo.json:3:3: ");
        row("check typo.json --print json", 1, "policies");
        row("check absent.json", 1, "absent.json");
        row("check --settings bare.yaml", 1, "bare.yaml: ");
        row("SERVE --preset starter --webhook-url UPSTREAM", 2,
            "--webhook-url: a webhook needs a secret file");
        row("SERVE --preset starter --webhook-secret-file secret", 2,
            "--webhook-secret-file: the webhook has a secret file, but no URL");
        row("SERVE --preset starter --webhook-url UPSTREAM --webhook-secret-file absent", 1, "absent");
        row("check empty", 1, "empty:");
        row("check --as-settings settings.yaml", 1, "settings.yaml:2:1: ");
        row("check idle.yaml --strict", 1, "idle.yaml:2:12: warning: ");
        row("check good.yaml --strict", 0, "good.yaml is valid");
        row("check idle.yaml --format json", 0, R"("field": "policies/idle")");
        row("check good.yaml --format xml", 2, "--format");
        row("import apache site.conf", 2, "nginx");
        row("import nginx junk", 1, "junk:1:1: ");
        row("import nginx empty", 1, "empty:1:1: ");
        row("import nginx absent.conf", 1, "absent.conf");
        row("import nginx site.conf --format json", 0, R"("line": 3)");
        row("import nginx lossy.conf", 1, "Choose one:\n  --server 80  (lossy.conf:2)\n  --server 81");
        row("import nginx lossy.conf --server 80 --format json", 0, R"("carriedOver": 1)");
        row("import nginx lossy.conf --server 80 --strict", 1,
            "Carried over 1 of 2 limits.\nLost:\nlossy.conf:2: limit_conn b 1 is lost");
        row("import nginx lossy.conf --server 80 --all-notes --format json", 0, "deny does not carry over");
        row("import nginx lossy.conf --server 81", 1, "Carried over 0 of 1 limit.");
        row("replay --preset starter junk", 1, "junk: No line of the log can be read.");
        row("replay --preset starter --log-format $msec junk", 2, "has no client address");
        row("preset grantx", 2, "grantex");
        row("token", 2, "--jwt-secret-file");
        row("token --jwt-secret-file secret --claim sub", 2, "NAME=VALUE");
        row("token --jwt-secret-file secret --expires-in soon", 2, "--expires-in");
        row("token --jwt-secret-file empty", 1, "empty:");
        row("token --jwt-key-file public.pem", 1, "public.pem:");
        row("serve --listen 127.0.0.1:0 --preset starter", 2, "--upstream");
        row("serve --listen 127.0.0.1:0 --preset starter --upstream ftp://127.0.0.1", 2, "--upstream");
        row("SERVE", 2, "--policy");
        row("SERVE --policy", 2, "--policy");
        row("SERVE --polcy good.yaml", 2, "--policy");
        row("SERVE --policy good.yaml --preset starter", 2, "not both");
        row("SERVE --preset starter --log-format xml", 2, "--log-format");
        row("SERVE --policy typo.json --log-format json", 1,
            "{\"file\":\"typo.json\",\"line\":3,\"column\":3}");
        row("SERVE --preset starter --workers 1 --workers 2", 2, "--workers is given twice");
        row("SERVE --settings settings.yaml --settings mismatch.yaml", 2, "--settings is given twice");
        row("SERVE --preset starter --upstream UPSTREAM", 2, "--upstream is given twice");
        row("SERVE --preset nothing", 2, "--preset");
        row("SERVE --preset starter --workers 0", 2, "--workers");
        row("SERVE --preset starter --listen 127.0.0.1:70000", 2, "--listen");
        row("SERVE --preset starter --trusted-proxy 127.0.0.0/33", 2, "--trusted-proxy");
        row("SERVE --policy typo.json", 1, "typo.json:3:3: ");
        row("SERVE --policy unbound.yaml", 1, "unbound.yaml:2:");
        row("SERVE --settings settings.yaml", 1, "settings.yaml:2:1: ");
        row("SERVE --preset starter --jwt-secret-file absent", 1, "absent:");
        row("SERVE --preset starter --jwt-secret-file empty", 1, "empty:");
        row("SERVE --preset starter --jwt-key-file junk", 1, "junk:");
        row("SERVE --preset starter --jwks-file junk", 1, "junk:1:");
        row("serve --preset starter --settings mismatch.yaml --upstream UPSTREAM", 1, "private.pem:");
        row("serve --preset starter --listen TAKEN --upstream UPSTREAM", 1,
            "another program is using that port");
    }

    void exitsWithTheRightCodeAndNamesTheCause()
    {
        QFETCH(QString, line);
        QFETCH(int, exitCode);
        QFETCH(QString, said);
        const FakeUpstream upstream;
        line.replace("SERVE", "serve --listen 127.0.0.1:0 --upstream UPSTREAM")
            .replace("UPSTREAM", upstream.url().c_str())
            .replace("TAKEN", concat("127.0.0.1:", upstream.port()).c_str());
        const Finished finished = run(line);
        VERIFY_HOLDS(exitCode == 0 ? finished.out : finished.errors, said.toStdString());
        COMPARE_TEXT(exitCode == 0 ? finished.errors : finished.out, "");
        QCOMPARE(finished.exitCode, exitCode);
    }

    void failsIfItsOutputIsLost()
    {
        const Finished finished =
            runProgram("sh", {"-c", R"(trap '' XFSZ; ulimit -f 0; exec "$0" preset starter >"$1")",
                              headgatectlPath(), m_folder.path("lost")});
        VERIFY_HOLDS(finished.errors, "cannot write to standard output");
        QCOMPARE(finished.exitCode, 1);
    }

    void aPrintedPresetIsJsonThatPassesCheck()
    {
        for (const QString name : {"diffusal", "grantex", "starter", "wiresocket"}) {
            const std::string json = run("preset " + name).out;
            QVERIFY(QJsonDocument::fromJson(QByteArray::fromStdString(json)).isObject());
            m_folder.write("printed.json", json);
            m_folder.write("printed.yaml", run("preset --yaml " + name).out);
            const Finished checked = run("check printed.json --print json");
            QCOMPARE(checked.exitCode, 0);
            COMPARE_TEXT(run("check printed.yaml --print json").out, checked.out);
        }
    }

    void aMintedTokenCarriesItsClaimsThroughTheGateway()
    {
        m_folder.write("tokens.yaml", "version: 1\nroutes: [{path: /, requireToken: true, policies: [api]}]\n"
                                      "policies: {api: {algorithm: fixed-window, window: 1h, limit: 1, "
                                      "key: 'claim:sub', limitClaim: limits.api}}");
        FakeUpstream upstream;
        upstream.serve();
        ChildProcess gateway = serve(upstream.url(), "--policy tokens.yaml --jwt-secret-file secret "
                                                     "--jwt-key-file public.pem --jwt-issuer us");
        Wire client = Wire::to(gateway.awaitListening());
        const auto askWith = [&](const QString &flags) {
            const std::string token = run("token --claim sub=acme --claim limits.api=7 " + flags).out;
            return client.ask(httpRequest("GET /", concat("Authorization: Bearer ", trimmed(token), "\r\n")));
        };
        COMPARE_TEXT(askWith("--claim iss=us --jwt-secret-file secret").header("X-RateLimit-Remaining"), "6");
        COMPARE_TEXT(askWith("--claim iss=us --jwt-key-file private.pem").header("X-RateLimit-Remaining"),
                     "5");
        QCOMPARE(askWith("--claim iss=them --jwt-secret-file secret").status, 401);
        QCOMPARE(askWith("--claim iss=us --jwt-secret-file good.yaml").status, 401);
        QCOMPARE(askWith("--claim iss=us --claim exp=1 --jwt-secret-file secret").status, 401);
    }

    void sighupKeepsCountersAndConnectionsAndIgnoresABadFile()
    {
        m_folder.write("live.yaml", policyWithLimit(1));
        FakeUpstream upstream;
        upstream.serve();
        ChildProcess gateway = serve(upstream.url(), "--policy live.yaml --workers 2");
        Wire client = Wire::to(gateway.awaitListening());
        QCOMPARE(client.ask(httpRequest("GET /")).status, 200);
        QCOMPARE(client.ask(httpRequest("GET /")).status, 429);

        int remaining = 9;
        for (const auto &[text, said] : {std::pair(policyWithLimit(10), "reloaded"),
                                         {policyWithLimit(-1), "live.yaml:2:"},
                                         {"version: 1\nroutes: [{path: /, upstream: files}]", "files"},
                                         {"", "live.yaml:"}}) {
            m_folder.write("live.yaml", text);
            gateway.signal(SIGHUP);
            gateway.awaitLine(said);
            COMPARE_TEXT(client.ask(httpRequest("GET /")).header("X-RateLimit-Remaining"),
                         concat(--remaining));
        }
    }

    void withASocketFromSystemdARestartRefusesNoConnection()
    {
        FakeUpstream upstream;
        upstream.serve();
        const std::uint16_t port = freePort();
        const sockaddr_in address{AF_INET, htons(port), {htonl(INADDR_LOOPBACK)}};
        const int held = socket(AF_INET, SOCK_STREAM, 0);
        const Wire closing(held);
        QVERIFY(bind(held, reinterpret_cast<const sockaddr *>(&address), sizeof address) == 0 &&
                listen(held, 16) == 0);
        const Arguments activated{"-c",
                                  concat("LISTEN_FDS=1 LISTEN_PID=$$ exec \"$0\" serve --preset starter "
                                         "--workers 1 --listen 127.0.0.1:",
                                         port, " --upstream ", upstream.url(), " 3<&", held),
                                  headgatectlPath()};
        for (int start = 0; start < 2; ++start) {
            Wire early = Wire::to(port);
            early.send(httpRequest("GET /"));
            ChildProcess gateway("bash", activated);
            QCOMPARE(early.read().status, 200);

            // This one is accepted before the stop, and asks after it.
            Wire late = Wire::to(port);
            QCOMPARE(Wire::to(port).ask(httpRequest("GET /")).status, 200);
            gateway.signal(SIGTERM);
            COMPARE_TEXT(early.takeRest(), "");
            QCOMPARE(late.ask(httpRequest("GET /")).status, 200);
            late.close();
            QCOMPARE(gateway.finish().exitCode, 0);
        }
    }

    void aBusyPortCanAskForAnotherTry()
    {
        const FakeUpstream other;
        const QString line =
            QString("serve --preset starter --upstream http://127.0.0.1:1 --listen 127.0.0.1:%1")
                .arg(other.port());
        QCOMPARE(run(line).exitCode, 1);
        QCOMPARE(run(line + " --tempfail").exitCode, 75);
        QCOMPARE(run(line + " --tempfail --jwt-secret-file empty").exitCode, 1);
    }

    void sigtermLetsOpenRequestsFinishAndExitsWithZero()
    {
        m_folder.write("patient.yaml", "version: 1\ntimeouts: {drain: 1h}");
        FakeUpstream upstream;
        ChildProcess gateway =
            serve(upstream.url(), "--policy good.yaml --settings patient.yaml --workers 1");
        const std::uint16_t port = gateway.awaitListening();
        Wire idle = Wire::to(port);
        Wire busy = Wire::to(port);
        busy.send(httpRequest("GET /"));
        Wire server = upstream.accept();
        QVERIFY(server.read().isComplete);

        gateway.signal(SIGTERM);
        COMPARE_TEXT(idle.takeRest(), "");
        QVERIFY_THROWS_EXCEPTION(std::runtime_error, Wire::to(port));
        server.send(httpAnswer("finished"));
        const Message answer = busy.read();
        COMPARE_TEXT(answer.body, "finished");
        COMPARE_TEXT(answer.header("Connection"), "close");
        busy.close();
        QCOMPARE(gateway.finish().exitCode, 0);
    }

    void aDrainEndsAtItsTimeoutOrASecondSignal()
    {
        for (const std::string_view drain : {"1ms", "1h"}) {
            m_folder.write("drain.yaml", concat("version: 1\ntimeouts: {drain: ", drain, '}'));
            FakeUpstream upstream;
            ChildProcess gateway =
                serve(upstream.url(), "--policy good.yaml --settings drain.yaml --workers 1");
            const std::uint16_t port = gateway.awaitListening();
            Wire idle = Wire::to(port);
            Wire busy = Wire::to(port);
            busy.send(httpRequest("GET /"));
            const Wire silent = upstream.accept();
            gateway.signal(SIGTERM);
            COMPARE_TEXT(idle.takeRest(), "");
            if (drain == "1h")
                gateway.signal(SIGINT);
            QCOMPARE(gateway.finish().exitCode, 0);
        }
    }

    void linksNoQtGui()
    {
        const std::string libraries = runProgram("ldd", {headgatectlPath()}).out;
        QVERIFY(libraries.find("libQt6Core") != std::string::npos);
        QVERIFY(libraries.find("libQt6Gui") == std::string::npos);
    }

    void curlGetsGrantexAnswersInFrontOfNginx()
    {
        const Nginx nginx("location / { return 200 '$request_method $request_uri'; }");
        ChildProcess gateway = serve(nginx.url(), "--preset grantex");
        const std::string origin = concat("http://127.0.0.1:", gateway.awaitListening());
        struct Route {
            const char *method, *path;
            int limit;
        };
        QSet<QUuid> requestIds;
        for (const Route &route : {Route{"POST", "/v1/authorize", 10},
                                   {"POST", "/v1/token", 20},
                                   {"POST", "/v1/token/refresh", 20},
                                   {"GET", "/v1/agents", 100}}) {
            const std::int64_t start = QDateTime::currentSecsSinceEpoch();
            const std::string url = origin + route.path;
            const Message first = curl(route.method, url);
            COMPARE_TEXT(first.body, concat(route.method, ' ', route.path));
            VERIFY_HOLDS(first.header("Server"), "nginx");
            COMPARE_TEXT(first.header("X-RateLimit-Remaining"), concat(route.limit - 1));
            COMPARE_TEXT(first.header("Retry-After"), "");
            const Finished rest = runProgram("curl", {"--disable", "--silent", "--fail", "--fail-early", "-X",
                                                      route.method, concat(url, "?n=[2-", route.limit, ']')});
            QCOMPARE(rest.exitCode, 0);

            const Message refusal = curl(route.method, url);
            QCOMPARE(refusal.status, 429);
            COMPARE_TEXT(refusal.header("X-RateLimit-Limit"), concat(route.limit));
            COMPARE_TEXT(refusal.header("X-RateLimit-Remaining"), "0");
            const std::int64_t reset = std::stoll(refusal.header("X-RateLimit-Reset"));
            QVERIFY(reset >= start + 60 && reset <= QDateTime::currentSecsSinceEpoch() + 61);
            const QUuid id(QJsonDocument::fromJson(refusal.body.c_str())["requestId"].toString());
            QVERIFY(!id.isNull() && !requestIds.contains(id));
            requestIds.insert(id);
            COMPARE_TEXT(refusal.body, concat("{\"message\":\"Rate limit exceeded, retry in ",
                                              refusal.header("Retry-After"),
                                              " seconds\",\"code\":\"BAD_REQUEST\",\"requestId\":\"",
                                              id.toString(QUuid::WithoutBraces).toStdString(), "\"}"));
        }
        QCOMPARE(curl("GET", origin + "/v1/authorize").status, 429);
        const Message exempt = curl("GET", origin + "/.well-known/jwks.json");
        QCOMPARE(exempt.status, 200);
        COMPARE_TEXT(exempt.header("X-RateLimit-Limit"), "");
    }

private:
    [[nodiscard]] Finished run(const QString &line) const
    {
        return runProgram(headgatectlPath(), words(line), m_folder.path(""));
    }

    [[nodiscard]] ChildProcess serve(const std::string &upstream, const QString &flags) const
    {
        return {
            headgatectlPath(),
            words("serve --listen 127.0.0.1:0 --upstream " + QString::fromStdString(upstream) + ' ' + flags),
            m_folder.path("")};
    }

    ScratchFolder m_folder;
    CertificateAuthority m_authority;
};

QTEST_GUILESS_MAIN(HeadgatectlTest)
#include "headgatectl_test.moc"
