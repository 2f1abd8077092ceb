// What whoever is on call comes to do: see it, find them, act. In the real window and with real traffic.
#include "tests/harness/redis_process.h"
#include "tests/ui/shell/desk.h"
#include "ui/widgets/time_chart.h"

#include <QAbstractItemView>
#include <QComboBox>
#include <QCompleter>
#include <QPushButton>

using namespace headgate;

namespace {

const char *const plans = R"(
tenant: header:X-Tenant
defaultTier: free
tiers: {free: {limits: {search: 4}}, pro: {limits: {search: 100}}}
policies:
  login: {algorithm: sliding-window, limit: 5, window: 1m, key: ip}
  search: {algorithm: sliding-window, limit: 10, window: 1m, key: tenant}
routes:
  - {path: /login, policies: login}
  - {path: /search, policies: search}
  - {path: /*}
)";

constexpr std::array allPages{Page::Overview, Page::Clients, Page::Events, Page::Policies,
                              Page::Tiers,    Page::Tuning,  Page::Gateway};

/// Gives how many were served.
int send(const Desk &desk, int count, std::string_view path, std::string_view tenant,
         std::string_view address = "192.0.2.1", std::uint16_t gateway = 0)
{
    int served = 0;
    for (; count > 0; --count)
        served += desk.statusOf(path, tenant, address, gateway) == 200 ? 1 : 0;
    return served;
}

TimeChart &chartNamed(const Desk &desk, const char *name)
{
    return static_cast<TimeChart &>(named(desk.window(), name));
}

void pick(const Desk &desk, const char *box, const QString &text)
{
    auto &choices = named<QComboBox>(desk.window(), box);
    QTRY_VERIFY(choices.isVisible() && choices.findText(text) >= 0);
    for (int steps = choices.findText(text) - choices.currentIndex(); steps != 0; steps -= steps > 0 ? 1 : -1)
        QTest::keyClick(&choices, steps > 0 ? Qt::Key_Down : Qt::Key_Up);
    QCOMPARE(choices.currentText(), text);
}

void find(const Desk &desk, const QString &text)
{
    desk.window().activateWindow();
    QVERIFY(QTest::qWaitForWindowActive(&desk.window()));
    QTest::keyClick(&desk.window(), Qt::Key_K, Qt::ControlModifier);
    desk.type(text + '\n');
}

} // namespace

class OnCallTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase_data() { Desk::addBothWays(); }
    void init() { Desk::takeWay(); }

    void seesAFloodWithinFiveSecondsAndBlocksItInTwoClicks()
    {
        Desk desk(plans);
        desk.api.serve();
        AWAIT_WORDS(desk.window(), "Nothing needs attention");
        for (int second = 1; second <= 4; ++second) {
            send(desk, 40, "/login", "", "203.0.113.66");
            desk.awaitCounted(second * 40UL);
            desk.clock.advance(1s);
        }
        AWAIT_SENTENCE(desk, "alert", "203.0.113.66 has sent 40 a second since");
        AWAIT_SENTENCE(desk, "alert", ", such as GET /login.");
        AWAIT_ROW(desk, "addressUsage", "203.0.113.66|At most 100%|100%|");
        desk.click("alertAction");
        QCOMPARE(named<QPushButton>(desk.window(), "confirmAction").text(), "Block 203.0.113.66");
        desk.confirm();
        QCOMPARE(desk.clicks, 2);
        AWAIT_WORDS(desk.window(), "203.0.113.66: Blocked for 1 h.");
        QCOMPARE(desk.statusOf("/", "", "203.0.113.66"), 403);
        QCOMPARE(desk.statusOf("/", "", "203.0.113.67"), 200);
        AWAIT_WORDS(desk.window(), "Nothing needs attention");
        QTRY_COMPARE(chartNamed(desk, "trafficChart").content().marks.at(0).text,
                     "203.0.113.66: Blocked for 1 h");

        desk.click("undoAction");
        QTRY_COMPARE(desk.statusOf("/", "", "203.0.113.66"), 200);
    }

    void seesOnEveryPageThatTheApiIsDown()
    {
        Desk desk(plans);
        desk.api.refuseConnections();
        QCOMPARE(desk.statusOf("/", "acme"), 502);
        desk.awaitCounted(1);
        desk.clock.advance(4s);
        for (const Page page : allPages) {
            desk.showPage(page);
            AWAIT_WORDS(desk.window(), "The upstream has been failing since");
            QCOMPARE(named<QLabel>(desk.window(), "gatewayState").text(), "Upstream failing");
        }
        AWAIT_ROW(desk, "upstreams", "|Failing|1|1|–");

        send(desk, 2, "/a", "globex");
        desk.showPage(Page::Events);
        AWAIT_ROW(desk, "events", "|502|several clients|Outage from");
        QCOMPARE(desk.rowsOf("events").count("|502|"), 1);
    }

    void learnsWhyACustomerWasRefusedTenMinutesAgoFromASearch()
    {
        Desk desk(plans);
        desk.api.serve();
        QCOMPARE(send(desk, 11, "/search", "hooli"), 4);
        send(desk, 30, "/search", "stark");
        desk.awaitCounted(41);
        const QString then =
            QDateTime::fromSecsSinceEpoch(desk.clock.wallTime().time_since_epoch() / 1s).toString("HH:mm");
        desk.clock.advance(10min);

        find(desk, "hoo");
        AWAIT_SENTENCE(desk, "clientSentence",
                       "The gateway refused 7 of the 11 that it sent in this range. The limit search "
                       "accounts for 7. It is now 4 a minute, "
                       "set by tier free. The last was at about " +
                           then);
        AWAIT_ROW(desk, "clientEvents", "|429|GET /search|search|4 of 4 a minute|7");
        QCOMPARE(desk.clicks, 0);

        pick(desk, "range", "Last 5 minutes");
        AWAIT_SENTENCE(desk, "clientSentence", "It sent nothing in this range");
    }

    void givesAnIdleCustomerMoreForAnHourInThreeClicks()
    {
        Desk desk(plans);
        desk.api.serve();
        send(desk, 1, "/search", "aperture");
        desk.awaitCounted(1);
        desk.clock.advance(3h);
        send(desk, 9, "/search", "stark");

        desk.showPage(Page::Clients);
        desk.type("aper");
        AWAIT_ROW(desk, "clients", "aperture|free|0%|idle");
        AWAIT_SENTENCE(desk, "clientSentence", "It sent nothing in this range");
        desk.click("giveMore");
        desk.confirm({{"reason", "data migration"}});
        QCOMPARE(desk.clicks, 3);
        AWAIT_ROW(desk, "clientLimits", "search|0 of 8 a minute|0%|0|Action until");
        QCOMPARE(send(desk, 9, "/search", "aperture"), 8);
        desk.awaitCounted(19);
        desk.showTab("clientTabs", 4);
        AWAIT_ROW(desk, "clientChanges",
                  "|Action|Limit of 8 in search for 1 h|" +
                      QString::fromStdString(Author::ofThisUser().actor));
        QVERIFY(desk.rowsOf("clientChanges").endsWith("|data migration"));

        desk.clock.advance(61min);
        AWAIT_ROW(desk, "clientLimits", "search|0 of 4 a minute|0%|0|tier free");
    }

    void seesTwoNodesAsOneAndSendsNoTokenUnasked()
    {
        const RedisProcess redis;
        const FakeUpstream stranger;
        const auto onRedis = [&redis](std::string_view node) {
            return concat("redis: {timeout: 30s, url: '", redis.url(), "'}\nnode: ", node);
        };
        Desk desk(plans, onRedis("{name: east}"));
        desk.api.serve();
        GatewayApart &west = desk.addNode(onRedis("{name: west}"));
        desk.addNode(onRedis(concat("{name: odd, adminUrl: '", stranger.url(), "'}")));
        QCOMPARE(send(desk, 3, "/search", "hooli") +
                     send(desk, 5, "/search", "hooli", "192.0.2.2", west.port()),
                 4);
        AWAIT_WORDS(desk.window(), "until you include them: odd, west.");
        desk.click("offerNodes");
        press(desk.window(), "include:odd");
        desk.click("confirmNodes");

        desk.showPage(Page::Clients);
        AWAIT_SENTENCE(desk, "clientSentence", "The gateway refused 4 of the 8 that it sent in this range.");
        AWAIT_ROW(desk, "clientLimits", "search|4 of 4 a minute|100%|4|");
        AWAIT_ROW(desk, "clientEvents", "|429|GET /search|search|4 of 4 a minute|4");
        pick(desk, "nodeScope", "east");
        AWAIT_SENTENCE(desk, "clientSentence", "It sent 3 in this range, and nothing was refused.");
        pick(desk, "nodeScope", "All nodes");
        AWAIT_SENTENCE(desk, "clientSentence", "4 of the 8");
        AWAIT_ROW(desk, "nodes", "west|Answering|" + QString::fromStdString(west.access().url));

        west.closeAdminApi();
        AWAIT_WORDS(desk.window(), "Not answering, and so missing from these pages: west.");
        AWAIT_SENTENCE(desk, "clientSentence", "It sent 3 in this range");
        QVERIFY(!stranger.isDialled());

        // A later console needs no confirming, and counts no node twice.
        Fleet later(desk.workspace().control(), desk.workspace().preferences());
        later.setOwnAccess(west.access());
        QTRY_COMPARE(later.namesOf(Fleet::Member::State::Silent).join(' '), "west");
        QTRY_COMPARE(later.members().size(), 3);
        must(later.confirm(later.members().at(1).key(), later.members().at(0).node.adminUrl));
        QTRY_VERIFY(later.members().at(1).problem.endsWith("leads to another node, east"));
    }

    void blocksARangeForAnyTimeAndIsToldOfMistakes()
    {
        Desk desk(plans);
        desk.api.serve();
        send(desk, 1, "/login", "", "203.0.113.66");
        desk.useMenu("addressUsage", "203.0.113.66", "blockClient");
        auto &range = named<QComboBox>(named(desk.window(), "actionDialog"), "range");
        QCOMPARE(range.itemText(1), "203.0.113.0/24");
        auto &duration = named<QComboBox>(desk.window(), "duration");
        for (const auto &[field, wrong] :
             {std::pair(&range, "203.0.113.0/99"), {&duration, "soon"}, {&duration, ""}, {&duration, "0"}}) {
            const QString right = field->currentText();
            field->setCurrentText(wrong);
            QVERIFY(!named(desk.window(), "confirmAction").isEnabled() &&
                    !named<QLabel>(desk.window(), "actionMistake").text().isEmpty());
            field->setCurrentText(right);
        }
        desk.confirm({{"range", "203.0.113.0/24"}, {"duration", "1h30m"}});
        AWAIT_WORDS(desk.window(), "203.0.113.0/24: Blocked for 90 min.");
        QCOMPARE(desk.statusOf("/", "", "203.0.113.9"), 403);
        desk.useMenu("addressUsage", "203.0.113.66", "unblockClient");
        AWAIT_WORDS(desk.window(), "No longer blocked: 203.0.113.0/24.");
        QCOMPARE(desk.statusOf("/", "", "203.0.113.9"), 200);
    }

    void undoBringsBackWhatAnActionReplaced_data()
    {
        QTest::addColumn<QString>("duration");
        QTest::newRow("for a while") << "1 day";
        QTest::newRow("for good") << "Ever, as part of the policy";
    }

    void undoBringsBackWhatAnActionReplaced()
    {
        QFETCH(QString, duration);
        Desk desk(plans);
        desk.api.serve();
        const Node before = desk.workspace().policy().applied();
        send(desk, 1, "/search", "acme");
        desk.showPage(Page::Clients);
        desk.click("giveMore");
        desk.confirm({{"amount", "50"}});
        AWAIT_ROW(desk, "clientLimits", "1 of 50 a minute");
        desk.click("giveMore");
        desk.confirm({{"amount", "70"}, {"duration", duration}});
        AWAIT_ROW(desk, "clientLimits", "1 of 70 a minute");
        AWAIT_WORDS(desk.window(), "Limit of 70");
        desk.click("undoAction");
        AWAIT_ROW(desk, "clientLimits", "1 of 50 a minute|2%|0|Action until");
        QTRY_VERIFY(desk.workspace().policy().applied() == before);
    }

    void watchesAndEnforcesWithOneSwitch()
    {
        Desk desk(plans);
        desk.api.serve();
        desk.showTab("mode", 0);
        AWAIT_WORDS(desk.window(), "The gateway now watches");
        QCOMPARE(send(desk, 6, "/search", "acme"), 6);
        AWAIT_ROW(desk, "tenantUsage", "|would be 2");
        desk.showTab("mode", 1);
        AWAIT_WORDS(desk.window(), "The gateway now enforces");
        QCOMPARE(desk.statusOf("/search", "acme"), 429);
    }

    void dragsARangeThatAllPagesShareAndComesBack()
    {
        Desk desk(plans);
        desk.api.serve();
        send(desk, 6, "/search", "early");
        desk.awaitCounted(6);
        desk.clock.advance(10min);
        send(desk, 7, "/search", "late");
        AWAIT_ROW(desk, "latestEvents", "429 late");
        TimeChart &chart = chartNamed(desk, "trafficChart");
        QTRY_VERIFY(chart.content().frame.to >= desk.clock.wallTime() - 1min);
        QTest::mousePress(chart.viewport(), Qt::LeftButton, {}, {chart.width() / 6, 30});
        QTest::mouseRelease(chart.viewport(), Qt::LeftButton, {}, {chart.width() * 2 / 3, 30});
        AWAIT_WORDS(desk.window(), "Requests, average");
        desk.showPage(Page::Events);
        QTRY_VERIFY(desk.rowsOf("events").contains("|early|") && !desk.rowsOf("events").contains("|late|"));
        desk.click("rangeLive");
        AWAIT_ROW(desk, "events", "|late|");
        desk.click("rangeBack");
        QTRY_VERIFY(!desk.rowsOf("events").contains("|late|"));
    }

    void filtersEventsByFacetsAndIsToldOfAMistakeAsItIsTyped()
    {
        Desk desk(plans);
        desk.api.serve();
        send(desk, 6, "/search", "acme");
        send(desk, 8, "/login", "", "203.0.113.66");
        desk.showPage(Page::Events);
        AWAIT_ROW(desk, "facets", "429|5");
        desk.type("tenant:a");
        QCOMPARE(named<QLineEdit>(desk.window(), "eventFilter").completer()->currentCompletion(),
                 "tenant:acme");
        paste(desk.window(), "eventFilter", "");
        desk.type("tennant:");
        AWAIT_WORDS(desk.window(), "events have no field \"tennant\"");
        paste(desk.window(), "eventFilter", "");

        desk.choose("facets", "  search|2");
        AWAIT_ROW(desk, "facets", "429|2");
        QVERIFY(!desk.rowsOf("events").contains("login"));
        desk.click("term:policy:search");
        desk.useMenu("events", "|203.0.113.66|", "excludeClient");
        QTRY_VERIFY(!desk.rowsOf("events").contains("login"));
        QVERIFY(named(desk.window(), "term:-client:203.0.113.66").isVisible());
    }

    void findsPoliciesRoutesAndCommands()
    {
        Desk desk(plans);
        find(desk, "search");
        QTRY_VERIFY(desk.window().findChild<QWidget *>("tiers/free/limits/search") &&
                    desk.page() == "Policies");
        find(desk, "/login");
        QTRY_VERIFY(named(desk.window(), "routes:table").isVisible());
        find(desk, "tuning");
        QTRY_COMPARE(desk.page(), "Tuning");
    }

    void rowsHoldStillUnderThePointer()
    {
        Desk desk(plans);
        desk.api.serve();
        send(desk, 5, "/search", "first");
        send(desk, 1, "/search", "second");
        AWAIT_ROW(desk, "tenantUsage", "second");
        QWidget *rows = named<QAbstractItemView>(desk.window(), "tenantUsage").viewport();
        QMouseEvent pointer(QEvent::MouseMove, QPointF(5, 5), rows->mapToGlobal(QPointF(5, 5)), Qt::NoButton,
                            {}, {});
        QApplication::sendEvent(rows, &pointer);
        send(desk, 20, "/search", "second");
        AWAIT_ROW(desk, "tenantUsage", "|17");
        QVERIFY(desk.rowsOf("tenantUsage").startsWith("first|"));
        QEvent leave(QEvent::Leave);
        QApplication::sendEvent(rows, &leave);
        QTRY_VERIFY(desk.rowsOf("tenantUsage").startsWith("second|"));
    }

    void aClientsNameStaysTextAndBreaksNoLayout_data()
    {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QString>("shown");
        QTest::newRow("markup") << "<h1>a&b</h1>"
                                << "<h1>a&b</h1>";
        QTest::newRow("long") << QString(100, 'W') << QString(20, 'W');
        QTest::newRow("right to left") << QString::fromUtf16(u"a\x202e"
                                                             "bc")
                                       << "bc";
    }

    void aClientsNameStaysTextAndBreaksNoLayout()
    {
        QFETCH(QString, name);
        QFETCH(QString, shown);
        Desk desk(plans);
        desk.api.serve();
        send(desk, 30, "/search", name.toStdString());
        desk.showPage(Page::Events);
        desk.choose("events", "|429|");
        AWAIT_SENTENCE(desk, "eventWhy", shown);
        desk.click("eventClient");
        AWAIT_SENTENCE(desk, "clientSentence", "refused 26 of the 30");
        desk.click("giveMore");
        desk.confirm();
        AWAIT_ROW(desk, "clientLimits", "4 of 8");
        for (const Page page : allPages) {
            desk.showPage(page);
            QVERIFY(!wordsIn(desk.window()).contains(QChar(0x202e)));
        }
        const QSize least = desk.window().minimumSizeHint();
        QVERIFY2(least.width() <= 1280 && least.height() <= 680,
                 qPrintable(QString("%1x%2").arg(least.width()).arg(least.height())));
    }

    void findsARequestByItsId()
    {
        const ScratchFolder logs;
        Desk desk("policies: {api: {algorithm: fixed-window, limit: 1, window: 1h}}\nroutes: [{path: /*, "
                  "policies: api}]",
                  "accessLog: {file: " + logs.path("access.log") + '}');
        desk.api.serve();
        std::uint64_t sent = 0;
        for (const auto &[path, title] :
             {std::pair("/passes", "From the access log"), {"/refused", "Request refused"}}) {
            const std::string id =
                Wire::to(desk.port()).ask(httpRequest(concat("GET ", path))).header("X-Request-Id");
            desk.awaitCounted(++sent);
            desk.showPage(Page::Overview);
            auto &finder = named<QLineEdit>(desk.window(), "finder");
            finder.insert(QString::fromStdString(id));
            QTest::keyClick(&finder, Qt::Key_Return);
            desk.choose("events", path);
            AWAIT_WORDS(desk.window(), title);
            AWAIT_WORDS(desk.window(), QString::fromStdString(id));
        }
    }
};

QTEST_MAIN(OnCallTest)
#include "on_call_test.moc"
