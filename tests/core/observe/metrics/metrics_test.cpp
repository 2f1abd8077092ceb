// The metrics of a running gateway, judged by Prometheus's own promtool.
#include "core/config/document/json.h"
#include "core/observe/metrics/metrics.h"
#include "tests/harness/child_process.h"
#include "tests/harness/test_runtime.h"
#include "tests/support/manual_clock.h"
#include "tests/support/paths.h"
#include "tests/support/scratch_folder.h"

#include <QFile>
#include <QRegularExpression>

using namespace headgate;

namespace {

struct Watched : TestRuntime {
    explicit Watched(const Clock &clock)
        : TestRuntime(clock,
                      "tenant: header:X-Tenant\n"
                      "policies: {api: {algorithm: sliding-window, limit: 2, window: 1h, key: tenant}}\n"
                      "routes: [{path: /*, policies: api}]")
    {
    }

    [[nodiscard]] bool comesToShow(const std::string &sample) const
    {
        return QTest::qWaitFor([&] { return metrics.text().find('\n' + sample + '\n') != std::string::npos; },
                               testTimeout / 1ms);
    }

    Metrics metrics{runtime.monitoring()};
};

std::string promtoolSays(const std::string &metrics)
{
    const ScratchFolder folder;
    const Finished checked =
        runProgram("sh", {"-c", "promtool check metrics <\"$0\"", folder.write("m", metrics)});
    return checked.exitCode == 0 ? "ok" : checked.errors;
}

QStringList namesIn(const QString &text)
{
    QStringList names;
    for (const auto &match : QRegularExpression(R"(headgate_\w+)").globalMatch(text))
        names.append(match.captured());
    return names;
}

QString manual(const QString &name)
{
    QFile file(sourcePath("docs/" + name));
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

} // namespace

class MetricsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void trafficIsCountedAndNoTextOfAClientBecomesALabel()
    {
        const ManualClock clock;
        const Watched gateway(clock);
        Wire client = Wire::to(gateway.port());
        for (const int status : {200, 200, 429, 429, 429})
            QCOMPARE(client.ask(httpRequest("GET /acme", "X-Tenant: acme\r\n")).status, status);
        QVERIFY(gateway.comesToShow(R"(headgate_decisions_total{verdict="allowed"} 2)"));
        QVERIFY(gateway.comesToShow(R"(headgate_decisions_total{verdict="refused"} 3)"));
        QVERIFY(gateway.comesToShow(R"(headgate_events_total{kind="refusal",code="429",policy="api"} 3)"));
        QVERIFY(gateway.comesToShow("headgate_upstream_response_seconds_count 2"));
        QVERIFY(gateway.comesToShow("headgate_open_connections 1"));
        for (const char *sample :
             {"headgate_requests_total{route=\"/*\",upstream=\"default\",status=\"2xx\"} 2",
              "headgate_requests_total{route=\"/*\",upstream=\"default\",status=\"4xx\"} 3",
              "headgate_request_duration_seconds_bucket{route=\"/*\",upstream=\"default\",le=\"0.001\"} 5",
              R"(headgate_upstream_requests_total{upstream="default",status="2xx"} 2)",
              R"(headgate_upstream_latency_seconds_count{upstream="default"} 2)"})
            QVERIFY2(gateway.comesToShow(sample), sample);
        client.close();
        QVERIFY(gateway.comesToShow("headgate_open_connections 0"));
        QVERIFY(gateway.metrics.text().find("acme") == std::string::npos);
        COMPARE_TEXT(promtoolSays(gateway.metrics.text()), "ok");
        VERIFY_HOLDS(promtoolSays(gateway.metrics.text() + "headgate_bare 1\n"), "headgate_bare");
    }

    void theStateAndTheStoresHealthFollowTheGateway()
    {
        const ManualClock clock;
        Watched gateway(clock);
        Q_EMIT gateway.runtime.monitoring().statusChanged(
            {.storeHealth = GatewayStatus::StoreHealth::Faulty});
        VERIFY_HOLDS(gateway.metrics.text(),
                     "{health=\"healthy\"} 0\nheadgate_store_health{health=\"faulty\"} 1");
        Q_EMIT gateway.runtime.monitoring().statusChanged(gateway.runtime.status());
        VERIFY_HOLDS(gateway.metrics.text(), R"(headgate_state{state="serving"} 1)");
        gateway.runtime.stop();
        QVERIFY(gateway.comesToShow(R"(headgate_state{state="stopped"} 1)"));
    }

    void labelsStayBoundedAndNoEventIsLost()
    {
        const ManualClock clock;
        Watched gateway(clock);
        Timings slow;
        slow.add(503, 2s);
        for (int i = 0; i < 1000; ++i) {
            Q_EMIT gateway.runtime.monitoring().activityReported(
                {.eventCounts = {{Event::Kind::Refusal, 429, concat("\"\\\n\xff", i), 1},
                                 {Event::Kind::Closed, 3000 + i, "", 1},
                                 {Event::Kind::Warning, 1000 + i, "", 1}},
                 .requests = {{concat("/\"", i), concat(i), slow, slow}}});
        }
        VERIFY_HOLDS(gateway.metrics.text(), "{kind=\"refusal\",code=\"429\",policy=\"(other)\"} 800\n");
        VERIFY_HOLDS(gateway.metrics.text(), "{kind=\"closed\",code=\"(other)\",policy=\"\"} 1000\n");
        VERIFY_HOLDS(gateway.metrics.text(), "{kind=\"warning\",code=\"(other)\",policy=\"\"} 951\n");
        VERIFY_HOLDS(gateway.metrics.text(), "{route=\"(other)\",upstream=\"(other)\",status=\"5xx\"} 800");
        VERIFY_HOLDS(gateway.metrics.text(),
                     "{upstream=\"(other)\",le=\"1\"} "
                     "0\nheadgate_upstream_latency_seconds_bucket{upstream=\"(other)\",le=\"2.5\"} 900\n");
        COMPARE_TEXT(promtoolSays(gateway.metrics.text()), "ok");
    }

    void theManualListsEveryMetricAndTheAlertsUseNoOther()
    {
        const ManualClock clock;
        const Watched gateway(clock);
        QCOMPARE(gateway.ask("GET /").status, 200);
        QVERIFY(gateway.comesToShow(R"(headgate_upstream_latency_seconds_count{upstream="default"} 1)"));
        const QStringList served = namesIn(QString::fromStdString(gateway.metrics.text()));
        const QStringList listed = namesIn(manual("monitoring.md"));
        const QStringList alerted = namesIn(manual("alerts.yaml")) + namesIn(manual("grafana.json"));
        QVERIFY(!alerted.isEmpty());
        for (const QString &name : alerted + listed)
            QVERIFY2(served.contains(name), qPrintable(name));
        for (QString name : served)
            QVERIFY2(listed.contains(name.remove(QRegularExpression("_(sum|count|bucket)$"))),
                     qPrintable(name));
    }

    void prometheusTakesEveryQueryOfTheDashboard()
    {
        std::string rules = "groups:\n- name: dashboard\n  rules:\n";
        const Node dashboard = must(readJson(manual("grafana.json").toStdString(), JsonDialect::Strict));
        for (const Node &panel : dashboard["panels"].children) {
            for (const Node &target : panel["targets"].children) {
                const QString query =
                    QString::fromStdString(target["expr"].text).replace("$__rate_interval", "1m");
                append(rules,
                       "  - {record: panel, expr: ", writeCompactJson(Node::ofText(query.toStdString())),
                       "}\n");
            }
        }
        const Finished checked = runProgram(
            "promtool", {"check", "rules", "--lint=none", ScratchFolder().write("rules.yaml", rules)});
        QVERIFY2(QString::fromStdString(checked.out).contains(QRegularExpression(R"(SUCCESS: \d\d rules)")),
                 (checked.out + checked.errors).c_str());
    }
};

QTEST_GUILESS_MAIN(MetricsTest)
#include "metrics_test.moc"
