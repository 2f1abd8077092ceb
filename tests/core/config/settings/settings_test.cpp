// Settings files: their addresses, paths, errors and published schema.
#include "core/base/text.h"
#include "core/config/document/syntax.h"
#include "core/config/document/yaml.h"
#include "core/config/settings/environment.h"
#include "core/config/settings/settings.h"
#include "core/config/settings/settings_shape.h"
#include "core/config/storage/files.h"
#include "tests/support/paths.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/text_rows.h"

using namespace headgate;

namespace {

/// Reads YAML settings that lack only their version.
Result<Settings> parse(const std::string &text)
{
    return readSettings(must(readYaml(text + "\nversion: 1")));
}

} // namespace

class SettingsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void valuesComeFromTheEnvironment()
    {
        qputenv("HG_PORT", "8443");
        qputenv("HG_SECRETS", "/run/credentials\n");
        qputenv("HG_EMPTY", "");
        const ScratchFolder folder;
        const auto load = [&folder](std::string_view fields) {
            return loadSettings(folder.write("settings.yaml", concat("version: 1\n", fields)));
        };
        const Settings settings = must(load("listen: 127.0.0.1:${HG_PORT}\nworkers: "
                                            "${HG_UNSET:-3}\ntrustedProxies: ['${HG_EMPTY:-}', 10.0.0.1]\n"
                                            "redis:\n  url: ${HG_UNSET:-}\njwt:\n  secretFile: "
                                            "${HG_SECRETS}/jwt\n  issuer: a$b $${HG_PORT}"));
        COMPARE_TEXT(concat(settings.listeners.at(0).address.port, ' ', settings.workers.value_or(0), ' ',
                            settings.trustedProxies.size(), ' ', settings.jwt.secretFile, ' ',
                            settings.jwt.issuers.at(0)),
                     "8443 3 1 /run/credentials/jwt a$b ${HG_PORT}");
        QVERIFY(!settings.redis.url);
        const Node written = must(loadDocument(folder.path("settings.yaml")));
        COMPARE_TEXT(withVariablesOf(written, settings.document)["jwt"]["secretFile"].text,
                     "${HG_SECRETS}/jwt");
        const Node printed = withVariablesOf(written, settings.document);
        COMPARE_TEXT(printed["redis"]["url"].text, "${HG_UNSET:-}");
        COMPARE_TEXT(joined(printed["trustedProxies"].texts(), " "), "10.0.0.1 ${HG_EMPTY:-}");
        QVERIFY(must(withEnvironment(withLiteralsEscaped(settings.document))) == settings.document);

        VERIFY_HOLDS(errorText(load("workers: ${HG_UNSET}")),
                     "settings.yaml:2:10: the environment variable HG_UNSET is not set");
        VERIFY_HOLDS(errorText(load("workers: ${HG_EMPTY}")), "HG_EMPTY is empty");
        VERIFY_HOLDS(errorText(load("workers: ${HG_PORT")), "write an environment variable as");
        VERIFY_HOLDS(errorText(load("workers: ${HG_PORT}")), "settings.yaml:2:10: \"workers\" must be");
    }

    void theDefaultsListenOnLoopbackAndTrustNobody()
    {
        const Settings settings = must(readSettings(emptySettings()));
        QCOMPARE(settings.listeners.size(), 1U);
        COMPARE_TEXT(settings.listeners[0].address.text(), "127.0.0.1:8080");
        QVERIFY(settings.trustedProxies.empty());
    }

    void aListenerHasOneSpelling_data()
    {
        addTextRows({{"9000", "127.0.0.1:9000"},
                     {"LocalHost:0", "127.0.0.1:0"},
                     {"':80'", "0.0.0.0:80"},
                     {"['[::1]:443']", "[::1]:443"},
                     {"[{address: '*:1'}]", "0.0.0.0:1"}});
    }

    void aListenerHasOneSpelling()
    {
        COMPARE_TEXT(must(parse("listen: " + rowInput())).listeners.at(0).address.text(), rowExpected());
    }

    void anUpstreamHasAUrlAHostHeaderAndAServerName_data()
    {
        addTextRows({{"HTTP://API.test:80/", "http://api.test api.test api.test"},
                     {"https://api.test:8443/v1/", "https://api.test:8443/v1 api.test:8443 api.test"},
                     {"ws://[::1]:3000", "http://[::1]:3000 [::1]:3000 ::1"},
                     {"unix:///run/a.sock", "unix:/run/a.sock localhost localhost"},
                     {"http://unix:/run/a.sock:/v1/", "unix:/run/a.sock:/v1 localhost localhost"},
                     {"{urls: ['https://a.test', 'https://b.test:1']}", "https://b.test:1 b.test:1 b.test"},
                     {"{url: 'http://a.test', host: Client}", "http://a.test passed-on a.test"},
                     {"{url: 'http://a.test', host: UPSTREAM}", "http://a.test a.test a.test"},
                     {"\n    url: https://a.test\n    host: client\n    serverName: b.test",
                      "https://a.test passed-on b.test"}});
    }

    void anUpstreamHasAUrlAHostHeaderAndAServerName()
    {
        const UpstreamServer upstream =
            must(parse("upstreams:\n  default: " + rowInput())).upstreams.at(0).servers.back();
        COMPARE_TEXT(upstream.url.text() + ' ' + upstream.hostHeader.value_or("passed-on") + ' ' +
                         upstream.serverName,
                     rowExpected());
    }

    void pathsAreRelativeToTheFile()
    {
        const ScratchFolder folder;
        const Settings settings = must(loadSettings(folder.write(
            "settings.yml",
            "version: 1\npolicy: rules/../policy.json\nlisten: [{address: 443, certificateFile: site.pem}]\n"
            "jwt: {secretFile: /keys/secret, leeway: 30}\ntimeouts: {connect: 2s}\nworkers: '3'")));
        COMPARE_TEXT(settings.policyFile, folder.path("policy.json"));
        COMPARE_TEXT(settings.listeners.at(0).certificates.at(0).keyFile, folder.path("site.pem"));
        COMPARE_TEXT(settings.jwt.secretFile, "/keys/secret");
        QCOMPARE(settings.jwt.leeway, Duration(30s));
        QCOMPARE(settings.timeouts.connect, Duration(2s));
        QCOMPARE(settings.timeouts.response, Duration(60s));
        QCOMPARE(settings.workers, 3);
    }

    void aLeewayMayBeZero() { QCOMPARE(must(parse("jwt: {leeway: 0}")).jwt.leeway, Duration()); }

    void anErrorNamesItsCauseAndPlace_data()
    {
        addTextRows(
            {{"^listn: 80", "Did you mean \"listen\"?"},
             {"listen: ^65536", "a port up to 65535"},
             {"listen: ^'::1:80'", "is not HOST:PORT"},
             {"listen: ^a.test:80", "cannot listen on"},
             {"listen: [{address: 1, ^keyFile: a}]", "needs a \"certificateFile\""},
             {"upstreams:\n  a: ^localhost:3000", "is not an http"},
             {"upstreams:\n  a: ^http://a.test/?b", "no query"},
             {"upstreams: {a: {url: 'http://a.test', ^caFile: b}}", "needs an https"},
             {"upstreams: {a: {url: 'http://a.test', host: ^a b}}", "is not a host name"},
             {"upstreams: {a: {^urls: []}}", "1 to 256 \"urls\", such as"},
             {"upstreams: {^a: {host: client}}", "needs a \"url\""},
             {"upstreams: {a: {url: 'http://a.test', ^urls: 'http://b.test'}}", "not both"},
             {"upstreams: {a: {urls: ['http://a.test', ^'HTTP://a.test:80/']}}", "listed twice"},
             {"upstreams: {a: {urls: ['http://a.test', ^'https://b.test']}}",
              "the same scheme and base path"},
             {"upstreams: {a: {url: 'http://a.test', hashBy: ^'claim:sub'}}", "hash by tenant"},
             {"upstreams: {a: {url: 'http://a.test', healthCheck: {path: ^health}}}", "starts with a slash"},
             {"upstreams: {a: ^'unix:a.sock'}", "an absolute path"},
             {"upstreams: {a: ^'https://unix:/a.sock'}", "plain HTTP"},
             {"policy: a\n^preset: b", "not both"},
             {"policy: ^''", "the path is empty"},
             {"trustedProxies: [^proxy]", "is not an address"},
             {"jwt: {jwksUrl: ^keys.json}", "must be an http"},
             {"timeouts: {connect: ^0}", "a duration from 1ms"},
             {"workers: ^0", "from 1 to 256"}});
    }

    void anErrorNamesItsCauseAndPlace() { verifyErrorAtMark(parse); }

    void anErrorNeverRepeatsAPassword()
    {
        for (const std::string url : {"http://ann:SECRET@a.test", "ann:SECRET@a.test",
                                      "http://ann:SECRET/1@a.test", "http://a.test?key=SECRET"}) {
            const std::string error = errorText(parse("upstreams:\n  a: " + url));
            QVERIFY2(error != "ok" && error.find("SECRET") == std::string::npos, error.c_str());
        }
    }

    void thePublishedSchemaIsCurrent()
    {
        QVERIFY2(must(readFile(sourcePath("resources/schema/settings.schema.json").toStdString())) ==
                     settingsSchema(),
                 "Run: headgatectl schema settings > resources/schema/settings.schema.json");
    }

    void aUnixSocketIsNotTakenForAHostNamedUnix()
    {
        for (const char *url : {"http://unix:/a.sock:/", "unix:/a.sock"})
            VERIFY_HOLDS(errorText(UpstreamUrl::parse(url)), "names a Unix socket");
        COMPARE_TEXT(errorText(UpstreamUrl::parse("http://unix:8080/")), "ok");
    }
};

QTEST_GUILESS_MAIN(SettingsTest)

#include "settings_test.moc"
