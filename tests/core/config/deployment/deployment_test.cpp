// An exported deployment: it means the same, and holds no secret.
#include "core/config/deployment/deployment.h"
#include "core/config/policy/policy_reader.h"
#include "core/config/storage/files.h"
#include "tests/core/limits/engine/engine_fixture.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/testing.h"

using namespace headgate;

class DeploymentTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void meansTheSameWithoutItsSecrets()
    {
        const ScratchFolder folder;
        const Settings settings = must(loadSettings(folder.write("own.yaml", R"(
version: 1
preset: starter
listen: [{address: '0.0.0.0:443', certificateFile: tls/key.pem}]
upstreams: {default: 'http://127.0.0.1:3000'}
jwt: {keyFiles: [other/key.pem], jwksUrl: 'https://id.example/keys?k=HUSH'}
redis: {url: 'redis://ann:HUSH@cache:6379'})")));
        const PolicyFile policy = must(loadPolicy(folder.write("rules.yaml", R"(
version: 1
tenant: header:X-Api-Key
tiers: {pro: {members: HUSH-pro, limits: {api: 2}}}
policies: {api: {algorithm: fixed-window, window: 1h, limit: 1, key: tenant, overrides: {HUSH-own: 3}}}
routes: [{path: /, headers: {X-Admin-Token: HUSH-admin}}, {path: /, policies: api}])")));
        must(exportDeployment(settings, policy, folder.path("out"), false));

        for (const char *name : {"out/policy.json", "out/settings.yaml", "out/README.md"}) {
            const std::string text = must(readFile(folder.path(name)));
            QVERIFY2(text.find("HUSH") == std::string::npos &&
                         text.find(folder.path("")) == std::string::npos,
                     text.c_str());
        }
        const Settings server = must(loadSettings(folder.path("out/settings.yaml")));
        COMPARE_TEXT(server.listeners.at(0).certificates.at(0).chainFile, folder.path("out/secrets/key.pem"));
        COMPARE_TEXT(server.jwt.keyFiles.at(0), folder.path("out/secrets/2-key.pem"));
        COMPARE_TEXT(server.redis.url.value_or(RedisUrl()).user + server.redis.passwordFile,
                     "ann" + folder.path("out/secrets/redis-password"));
        for (const char *part :
             {"2-key.pem /etc/headgate/secrets/2-key.pem", "`redis.passwordFile`", "`jwt.jwksUrl` had"})
            VERIFY_HOLDS(must(readFile(folder.path("out/README.md"))), part);

        EngineFixture engine(must(loadPolicy(server.policyFile)));
        QCOMPARE(engine.forwardedOf(9, "GET / | X-Api-Key: HUSH-pro"), 2);
        QCOMPARE(engine.forwardedOf(9, "GET / | X-Api-Key: HUSH-own"), 3);
        QCOMPARE(engine.forwardedOf(9, "GET / | X-Admin-Token: HUSH-admin"), 9);
        QCOMPARE(engine.forwardedOf(9, "GET / | X-Admin-Token: guess"), 1);
        VERIFY_HOLDS(errorText(exportDeployment(settings, policy, folder.path("out"), false)), "already has");

        // What is a digest already stays that digest.
        must(exportDeployment(server, must(loadPolicy(server.policyFile)), folder.path("again"), false));
        COMPARE_TEXT(must(readFile(folder.path("again/policy.json"))), must(readFile(server.policyFile)));
    }

    void saysHowToAttachToItsAdminApi()
    {
        const auto pageFor = [](const std::string &admin) {
            const ScratchFolder folder;
            const Settings own = must(loadSettings(folder.write(
                "own.yaml", "version: 1\nupstreams: {default: 'http://127.0.0.1:3000'}\n" + admin)));
            must(exportDeployment(must(readSettings(withAdminApi(own.document))),
                                  must(loadPolicy(folder.write("rules.yaml", "version: 1"))),
                                  folder.path("out"), false));
            return must(readFile(folder.path("out/README.md")));
        };
        VERIFY_HOLDS(pageFor(""), "headgate admin-token /etc/headgate/secrets/admin-token\n");
        VERIFY_HOLDS(pageFor(""), "ssh -fN -L 9090:127.0.0.1:9090 SERVER\n"
                                  "headgate --attach http://127.0.0.1:9090 --admin-token-file admin-token\n");
        VERIFY_HOLDS(
            pageFor(
                "admin: {address: '0.0.0.0:99', tokenFile: ours, certificateFile: c.pem, keyFile: k.pem}"),
            "sh\nheadgate --attach https://SERVER:99 --admin-token-file ours\n");
    }

    void aPasswordWithoutAUserIsLeftOutToo()
    {
        const ScratchFolder folder;
        const Settings settings = must(loadSettings(folder.write("own.yaml", R"(
version: 1
preset: starter
upstreams: {default: 'http://127.0.0.1:3000'}
redis: {url: 'redis://HUSH@cache'})")));
        const PolicyFile policy =
            must(loadPolicy(folder.write("rules.yaml", "{version: 1, routes: [{path: /}]}")));
        must(exportDeployment(settings, policy, folder.path("out"), false));
        for (const char *name : {"out/settings.yaml", "out/README.md"}) {
            const std::string text = must(readFile(folder.path(name)));
            QVERIFY2(text.find("HUSH") == std::string::npos, text.c_str());
        }
        COMPARE_TEXT(must(loadSettings(folder.path("out/settings.yaml"))).redis.passwordFile,
                     folder.path("out/secrets/redis-password"));
    }
};

QTEST_GUILESS_MAIN(DeploymentTest)
#include "deployment_test.moc"
