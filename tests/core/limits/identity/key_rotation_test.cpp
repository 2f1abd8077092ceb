// A running gateway follows the keys that an issuer publishes at a URL.
#include "core/base/text.h"
#include "core/config/document/json.h"
#include "core/config/policy/policy_reader.h"
#include "core/config/settings/settings.h"
#include "core/limits/identity/jwt.h"
#include "core/limits/identity/key_ring/key_ring.h"
#include "core/manage/runtime/runtime.h"
#include "tests/harness/child_process.h"
#include "tests/harness/fake_upstream.h"
#include "tests/support/manual_clock.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/testing.h"

using namespace headgate;

namespace {

constexpr int timeout = testTimeout / 1ms;

/// An ES256 key made by openssl: a token that it signed, and a key set that publishes it.
struct IssuerKey {
    explicit IssuerKey(const std::string &id)
    {
        const ScratchFolder folder;
        const std::string pem =
            runProgram("openssl", {"ecparam", "-genkey", "-noout", "-name", "prime256v1"}).out;
        const QByteArray point =
            QByteArray::fromStdString(
                runProgram("openssl", {"pkey", "-in", folder.write("key", pem), "-pubout", "-outform", "DER"})
                    .out)
                .right(64);
        const auto encoded = [](const QByteArray &bytes) {
            return bytes.toBase64(QByteArray::Base64UrlEncoding | QByteArray::OmitTrailingEquals)
                .toStdString();
        };
        token = must(mintToken(Node::ofMap({{"exp", Node::ofInteger(2 * ManualClock::startSecond)}}),
                               must(JwtKey::fromPem(pem)).front(), id));
        Node keys = Node::ofList();
        keys.children.push_back(Node::ofMap({{"kty", Node::ofText("EC")},
                                             {"crv", Node::ofText("P-256")},
                                             {"kid", Node::ofText(id)},
                                             {"x", Node::ofText(encoded(point.left(32)))},
                                             {"y", Node::ofText(encoded(point.right(32)))}}));
        set = httpAnswer(writeJson(Node::ofMap({{"keys", keys}})));
    }

    std::string token;
    std::string set;
};

class Deployment {
public:
    explicit Deployment(std::string firstAnswer) : m_published(std::move(firstAnswer))
    {
        QObject::connect(&m_runtime.monitoring(), &Monitoring::activityReported, [this] { ++m_ticks; });
        QObject::connect(&m_runtime.monitoring(), &Monitoring::warned,
                         [this](const QString &text) { warnings += text.toStdString(); });
        m_api.serve();
        m_issuer.serve([this](const Message &) {
            const std::scoped_lock lock(m_mutex);
            return m_published;
        });
        const ScratchFolder folder;
        const std::string settings =
            concat("version: 1\nworkers: 1\nlisten: ['127.0.0.1:0']\nupstreams:\n  default: ", m_api.url(),
                   "\njwt:\n  jwksUrl: ", m_issuer.url(), "/keys?secret=hush");
        m_runtime.start(must(loadSettings(folder.write("settings.yaml", settings))).document,
                        must(loadPolicy(folder.write("policy.yaml",
                                                     "version: 1\nroutes: [{path: /, requireToken: true}]")))
                            .document,
                        [](const Status &started) { must(started); });
        if (!QTest::qWaitFor([this] { return !m_runtime.status().urls.empty(); }, timeout))
            throw std::runtime_error("the gateway did not start");
    }

    void publish(const std::string &answer)
    {
        const std::scoped_lock lock(m_mutex);
        m_published = answer;
    }

    [[nodiscard]] int statusFor(const IssuerKey &key) const
    {
        const std::string &url = m_runtime.status().urls.front();
        Wire client = Wire::to(std::stoi(url.substr(url.rfind(':') + 1)));
        client.send(httpRequest("GET /", concat("Authorization: Bearer ", key.token, "\r\n")));
        // A fetch needs this thread's events.
        return QTest::qWaitFor([&client] { return client.hasNews(); }, timeout) ? client.read().status : 0;
    }

    /// Lets the runtime look twice at whether a fetch is due.
    bool awaitTicks()
    {
        return QTest::qWaitFor([this, goal = m_ticks + 2] { return m_ticks >= goal; }, timeout);
    }

    [[nodiscard]] const FakeUpstream &issuer() const { return m_issuer; }

    ManualClock clock;
    std::string warnings;

private:
    std::mutex m_mutex;
    std::string m_published;
    FakeUpstream m_api;
    FakeUpstream m_issuer;
    int m_ticks = 0;
    Runtime m_runtime{clock, {}};
};

} // namespace

class KeyRotationTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void anUnknownKeyBringsTheNextFetchForwardButNotAFlood()
    {
        Deployment deployment(m_old.set);
        QCOMPARE(deployment.statusFor(m_old), 200);
        deployment.publish(m_new.set);
        QCOMPARE(deployment.statusFor(m_new), 200);
        for (int flood = 0; flood < 20; ++flood)
            QCOMPARE(deployment.statusFor(m_old), 401);
        QCOMPARE(deployment.issuer().requests().size(), 1U + KeyRing::fetchBurst);

        deployment.publish(m_old.set);
        deployment.clock.advance(9s);
        QCOMPARE(deployment.statusFor(m_old), 401);
        deployment.clock.advance(1s);
        QCOMPARE(deployment.statusFor(m_old), 200);
        QCOMPARE(deployment.issuer().requests().size(), 2U + KeyRing::fetchBurst);
    }

    void aWithdrawnKeyStopsWorkingAtTheNextRefresh()
    {
        Deployment deployment(m_old.set);
        deployment.publish(m_new.set);
        deployment.clock.advance(10min - 1s);
        QVERIFY(deployment.awaitTicks());
        QCOMPARE(deployment.statusFor(m_old), 200);
        deployment.clock.advance(1s);
        QTRY_COMPARE_WITH_TIMEOUT(deployment.statusFor(m_old), 401, timeout);
    }

    void aFailedFetchWarnsAndKeepsTheKeys()
    {
        Deployment deployment(m_old.set);
        for (const std::string &answer : {httpAnswer("", "", 500), httpAnswer("<html>"), httpAnswer("{}")}) {
            deployment.warnings.clear();
            deployment.publish(answer);
            deployment.clock.advance(10min);
            QTRY_VERIFY_WITH_TIMEOUT(!deployment.warnings.empty(), timeout);
            VERIFY_HOLDS(deployment.warnings, deployment.issuer().url() + "/keys:");
            QVERIFY(deployment.warnings.find("hush") == std::string::npos);
            QCOMPARE(deployment.statusFor(m_old), 200);
        }
    }

    void theGatewayStartsWithoutItsIssuerAndCatchesUp()
    {
        Deployment deployment(httpAnswer("", "", 503));
        VERIFY_HOLDS(deployment.warnings, "503");
        QCOMPARE(deployment.statusFor(m_old), 503);
        deployment.publish(m_old.set);
        deployment.clock.advance(10s);
        QTRY_COMPARE_WITH_TIMEOUT(deployment.statusFor(m_old), 200, timeout);
    }

private:
    IssuerKey m_old{"old"};
    IssuerKey m_new{"new"};
};

QTEST_GUILESS_MAIN(KeyRotationTest)
#include "key_rotation_test.moc"
