// Work on another thread that fails, is cancelled or is overtaken never takes the place of a good result.
#include "tests/ui/settings/console_rig.h"
#include "ui/tuning/traffic_analysis.h"

#include <QSignalSpy>
#include <QThread>

using namespace headgate;

namespace {

struct AnalysisRig : ConsoleRig {
    void open(const QString &name, int requests)
    {
        std::string lines;
        for (int i = 0; i < requests; ++i)
            lines += "192.0.2.1 - - [10/Oct/2025:13:55:36 +0000] \"GET /a HTTP/1.1\" 200 5\n";
        analysis.open({QString::fromStdString(folder.write(name.toStdString(), lines)), name});
    }

    [[nodiscard]] bool settles() const
    {
        return QTest::qWaitFor([this] { return analysis.findChildren<QThread *>().isEmpty(); }, 30'000);
    }

    TrafficAnalysis analysis{workspace, nullptr};
    QSignalSpy failures{&workspace.notices(), &Notices::failed};
};

} // namespace

class TrafficAnalysisTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theLastFileOpenedWins()
    {
        AnalysisRig rig;
        rig.open("long.log", 40'000);
        rig.open("short.log", 3);
        QVERIFY(rig.settles());
        QCOMPARE(rig.analysis.name(), "short.log");
        QCOMPARE(rig.analysis.report().requests, 3U);
    }

    void cancellingKeepsTheEarlierTrafficAndIsNoFailure()
    {
        AnalysisRig rig;
        rig.open("short.log", 3);
        QVERIFY(rig.settles());
        rig.open("long.log", 40'000);
        rig.analysis.cancel();
        QVERIFY(rig.settles());
        QCOMPARE(rig.analysis.report().requests, 3U);
        QCOMPARE(rig.failures.count(), 0);
    }

    void aFileThatCannotBeReadIsNamedAndLosesNothing()
    {
        AnalysisRig rig;
        rig.open("short.log", 3);
        QVERIFY(rig.settles());
        rig.analysis.open({QString::fromStdString(rig.folder.path("gone.log")), "gone.log"});
        QVERIFY(rig.settles());
        QCOMPARE(rig.failures.count(), 1);
        VERIFY_HOLDS(rig.failures[0][0].toString().toStdString(), "gone.log");
        QCOMPARE(rig.analysis.name(), "short.log");
    }
};

QTEST_MAIN(TrafficAnalysisTest)
#include "traffic_analysis_test.moc"
