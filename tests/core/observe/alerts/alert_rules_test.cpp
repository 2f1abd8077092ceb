// What needs attention, and what does not.
#include "core/base/text.h"
#include "core/config/document/record.h"
#include "core/observe/alerts/alert_rules.h"
#include "tests/support/text_rows.h"

#include <random>

using namespace headgate;

namespace {

struct Watched {
    void pass(int seconds, const Tallies &tallies = {})
    {
        for (; seconds > 0; --seconds, now += 1s)
            rules.add(tallies, now);
        rules.add({}, now);
    }

    [[nodiscard]] std::string alerts() const
    {
        std::string text;
        for (const Alert &alert : rules.attention(now).alerts)
            append(text, nameOfValue(alert.kind), ' ', alert.name, alert.isShadow ? " shadow" : "", ';');
        return text;
    }

    WallTime now{1'800'000'000s};
    AlertRules rules{{{"default", "http://api"}}};
};

CallerActivity caller(const std::string &address, const std::string &tenant, ClientCounts counts)
{
    return {address, tenant, {}, "POST /login", counts, false, {{"login", true, counts}}};
}

Tallies calls(std::uint64_t good, std::uint64_t errors, std::uint64_t unanswered = 0)
{
    AnswerCounts counts{.requests = good + errors + unanswered, .unanswered = unanswered};
    for (std::uint64_t i = 0; i < good + errors; ++i)
        counts.addAnswer(i < good ? 200 : 500, 20ms);
    return {.upstreams = {{{"default", counts}, unanswered > 0 ? "connection refused" : ""}}};
}

} // namespace

class AlertRulesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void ordinaryTrafficNeedsNoAttention()
    {
        Watched gateway;
        std::mt19937 random(15);
        for (int second = 0; second < 1200; ++second) {
            Tallies tallies = calls(40 + random() % 200, random() % 3);
            for (int client = 0; client < 12; ++client) {
                const std::uint64_t burst = random() % 100 == 0 ? 150 : 0;
                const std::uint64_t refused = random() % 50 == 0 ? 1 + random() % 3 : 0;
                tallies.callers.push_back(caller(concat("192.0.2.", client), concat('t', client),
                                                 {random() % 30 + burst, refused}));
            }
            gateway.pass(1, tallies);
            COMPARE_TEXT(gateway.alerts(), "");
        }
    }

    void aFloodIsNamedInThreeSecondsAndEndsWithIt()
    {
        Watched gateway;
        const Tallies flood{{caller("203.0.113.66", "", {1, 79})}};
        gateway.pass(2, flood);
        COMPARE_TEXT(gateway.alerts(), "");
        gateway.pass(1, flood);
        COMPARE_TEXT(gateway.alerts(), "flood 203.0.113.66;");
        const Alert alert = gateway.rules.attention(gateway.now).alerts.at(0);
        COMPARE_TEXT(concat(alert.route, '|', alert.policy, '|', int(alert.rate), '|', alert.percent),
                     "POST /login|login|80|98");
        gateway.pass(11);
        COMPARE_TEXT(gateway.alerts(), "");
    }

    void aFloodThatNoLimitStopsIsNamedToo()
    {
        Watched gateway;
        gateway.pass(90, {{caller("192.0.2.1", "", {20})}});
        gateway.pass(3, {{caller("203.0.113.66", "", {900})}});
        COMPARE_TEXT(gateway.alerts(), "flood 203.0.113.66;");
    }

    void aBlockedAddressNeedsNoMoreAttention()
    {
        Watched gateway;
        Tallies flood{{caller("203.0.113.66", "", {0, 80})}};
        gateway.pass(3, flood);
        flood.callers[0].isBlocked = true;
        gateway.pass(1, flood);
        COMPARE_TEXT(gateway.alerts(), "");
    }

    void aTenantThatBeginsToBeRefusedIsNewsForAWhile()
    {
        Watched gateway;
        const Tallies limited{
            {caller("192.0.2.1", "acme", {10, 4}), caller("192.0.2.2", "watched", {10, 0, 4})}};
        gateway.pass(3, limited);
        COMPARE_TEXT(gateway.alerts(), "limited acme;limited watched shadow;");
        gateway.pass(15 * 60, limited);
        COMPARE_TEXT(gateway.alerts(), "");
    }

    void aChangeThatEndsATenantsRefusalsEndsItsAlert()
    {
        Watched gateway;
        const CallerActivity acme = caller("192.0.2.1", "acme", {10, 4});
        const CallerActivity hooli = caller("192.0.2.2", "hooli", {10, 4});
        gateway.pass(3, {{acme, hooli}});
        gateway.rules.noteChange({.time = gateway.now, .kind = Event::Kind::Action, .tenant = "acme"});
        gateway.pass(3);
        COMPARE_TEXT(gateway.alerts(), "limited hooli;");

        gateway.rules.noteChange({.time = gateway.now, .kind = Event::Kind::Applied});
        gateway.pass(2);
        COMPARE_TEXT(gateway.alerts(), "limited hooli;");
        gateway.pass(1);
        COMPARE_TEXT(gateway.alerts(), "");

        gateway.pass(1, {{acme}});
        COMPARE_TEXT(gateway.alerts(), "limited acme;");
    }

    void anUpstreamFailsAndRecovers()
    {
        Watched gateway;
        const auto state = [&gateway] { return gateway.rules.attention(gateway.now).upstreams.at(0).state; };
        QCOMPARE(state(), UpstreamHealth::State::Unknown);
        gateway.pass(5, calls(2, 0));
        QCOMPARE(state(), UpstreamHealth::State::Up);
        gateway.pass(1, calls(0, 0, 1));
        gateway.pass(2);
        COMPARE_TEXT(gateway.alerts(), "upstream-failing default;");
        QCOMPARE(state(), UpstreamHealth::State::Failing);
        gateway.pass(1, calls(2, 0));
        QCOMPARE(state(), UpstreamHealth::State::Up);
        gateway.pass(3, calls(6, 4));
        COMPARE_TEXT(gateway.alerts(), "upstream-failing default;");
    }

    void anUpstreamThatHangsIsFailing()
    {
        Watched gateway;
        gateway.pass(5, calls(2, 0));
        gateway.pass(4, {.upstreams = {{{"default", {.requests = 2}}}}});
        COMPARE_TEXT(gateway.rules.attention(gateway.now).alerts.at(0).cause, "it has stopped answering");
    }
};

QTEST_GUILESS_MAIN(AlertRulesTest)
#include "alert_rules_test.moc"
