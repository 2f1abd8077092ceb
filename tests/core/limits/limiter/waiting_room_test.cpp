// The order of a queue, and what it does under overload, on simulated time.
#include "core/base/text.h"
#include "core/limits/limiter/waiting_room.h"
#include "tests/support/testing.h"

#include <deque>
#include <list>
#include <random>

using namespace headgate;

namespace {

/// A backend whose calls all take 50 ms, behind a room.
struct Backend {

    struct Tally {
        int sent = 0;
        int served = 0;
        int timedOut = 0;
        Duration longestWait{};
    };

    ~Backend()
    {
        for (Waiter &visit : visits)
            room.leave(visit, false, now);
    }

    WaitingRoom::Entry send(const std::string &lane, int weight = 1, Count ownLimit = 0, Count cost = 1)
    {
        Waiter &visit = visits.emplace_back();
        visit.cost = cost;
        visit.limit = ownLimit > 0 ? ownLimit : limit;
        visit.lane = lane;
        visit.weight = weight;
        visit.queueSize = size;
        visit.timeout = timeout;
        visit.wake = [this, &visit] { woken.push_back(&visit); };
        visit.cameAt = now;
        ++tallies[lane].sent;
        const WaitingRoom::Entry entry = room.enter(visit);
        serveWoken();
        return entry;
    }

    void serveWoken()
    {
        for (; !woken.empty(); woken.pop_front()) {
            Waiter &visit = *woken.front();
            const bool isCalled = visit.state == Waiter::State::Called;
            if (isCalled) {
                ends.insert(ends.end(), visit.cost, now + 50ms);
                QVERIFY(std::ssize(ends) <= visit.limit);
                order += visit.lane;
                Tally &tally = tallies[visit.lane];
                ++tally.served;
                tally.longestWait = std::max(tally.longestWait, now - visit.cameAt);
            }
            room.leave(visit, isCalled, now);
        }
    }

    void pass(Duration time)
    {
        for (const Instant end = now + time; now < end; now += 1ms) {
            while (!ends.empty() && ends.front() <= now) {
                ends.pop_front();
                room.noteFreed({});
                serveWoken();
            }
            for (; !visits.empty() &&
                   (visits.front().state == Waiter::State::Away || now >= visits.front().cameAt + timeout);
                 visits.pop_front()) {
                tallies[visits.front().lane].timedOut +=
                    visits.front().state == Waiter::State::Waiting ? 1 : 0;
                room.leave(visits.front(), false, now);
                serveWoken();
            }
        }
    }

    /// Each lane sends at random, at its rate a second and with its weight.
    void load(Duration time, const std::vector<std::tuple<std::string, unsigned, int>> &lanes)
    {
        for (const Instant end = now + time; now < end; pass(1ms)) {
            for (const auto &[lane, rate, weight] : lanes) {
                if (random() % 1000 < rate)
                    send(lane, weight);
            }
        }
    }

    Count limit = 1;
    std::size_t size = 1000;
    Duration timeout = 5s;
    Instant now;
    std::deque<Instant> ends;
    std::deque<Waiter *> woken;
    std::string order;
    std::map<std::string, Tally> tallies;
    std::mt19937 random{20};
    WaitingRoom room{[this](const Counter & /*counter*/) { return std::ssize(ends); }};
    std::list<Waiter> visits;
};

} // namespace

class WaitingRoomTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void lanesTakeTurnsByTheirWeights()
    {
        Backend backend;
        for (const char lane : std::string("-aaaaabbc"))
            backend.send({lane});
        backend.pass(1s);
        COMPARE_TEXT(std::exchange(backend.order, {}), "-abcabaaa");

        for (const char lane : std::string("-aaaPPPPPP"))
            backend.send({lane}, lane == 'P' ? 2 : 1);
        backend.pass(1s);
        COMPARE_TEXT(backend.order, "-PaPPaPPaP");
    }

    void aCostlyRequestIsNotPassedForEverButAHigherLimitPasses()
    {
        Backend backend{.limit = 2};
        backend.send("a");
        backend.send("B", 1, 0, 2);
        for (int i = 0; i < 3; ++i)
            backend.send("a");
        backend.send("H", 1, 9);
        COMPARE_TEXT(backend.order, "aaH");
        backend.pass(1s);
        COMPARE_TEXT(backend.order, "aaHBaa");
    }

    void aFullQueueMakesRoomAtTheCostOfItsLongestLane()
    {
        Backend backend{.size = 4};
        for (const char lane : std::string("-aaaabb"))
            QCOMPARE(backend.send({lane}), WaitingRoom::Entry::Waits);
        QCOMPARE(backend.send("a"), WaitingRoom::Entry::Full);
        QCOMPARE(backend.send("b"), WaitingRoom::Entry::Full);
        backend.send("H", 1, 2);
        backend.pass(1s);
        COMPARE_TEXT(backend.order, "-Habab");
    }

    void aBurstThatFitsTheTimeoutIsServedWhole()
    {
        Backend backend{.limit = 10};
        for (int i = 0; i < 900; ++i)
            backend.send("a");
        backend.load(4s, {{"a", 100, 1}});
        backend.pass(5s);
        QCOMPARE(backend.tallies["a"].served, backend.tallies["a"].sent);
    }

    void lastingOverloadIsRefusedEarlyAndSparesTheQuiet_data()
    {
        QTest::addColumn<unsigned>("rate");
        QTest::newRow("a little") << 80U;
        QTest::newRow("four times") << 270U;
    }

    void lastingOverloadIsRefusedEarlyAndSparesTheQuiet()
    {
        QFETCH(const unsigned, rate);
        Backend backend{.limit = 10};
        const std::vector<std::tuple<std::string, unsigned, int>> lanes{
            {"a", rate, 1}, {"b", rate, 1}, {"c", rate, 1}, {"quiet", 5, 1}};
        backend.load(40s, lanes);
        backend.tallies.clear();
        backend.load(10s, lanes);
        int served = 0;
        for (const auto &[lane, tally] : backend.tallies) {
            served += tally.served;
            QCOMPARE(tally.timedOut, 0);
            QVERIFY2(tally.longestWait < (lane == "quiet" ? 110ms : 700ms),
                     concat(lane, ' ', tally.longestWait / 1ms).c_str());
        }
        QCOMPARE(served, 2000);

        // Afterwards, a burst has the whole timeout again.
        backend.pass(2s);
        QVERIFY(backend.tallies["quiet"].served >= backend.tallies["quiet"].sent);
        for (int i = 0; i < 900; ++i)
            QCOMPARE(backend.send("a"), WaitingRoom::Entry::Waits);
    }

    void aLaneBelowItsShareLosesNothingUnderAShortTimeout()
    {
        Backend backend{.limit = 10, .timeout = 500ms};
        backend.load(20s, {{"a", 260, 1}, {"b", 260, 1}, {"c", 260, 1}, {"quiet", 20, 1}});
        backend.pass(1s);
        QCOMPARE(backend.tallies["quiet"].served, backend.tallies["quiet"].sent);
    }

    void weightsHoldUnderOverload()
    {
        Backend backend{.limit = 10, .timeout = 1s};
        const std::vector<std::tuple<std::string, unsigned, int>> lanes{
            {"a", 300, 1}, {"b", 300, 3}, {"c", 900, 4}};
        backend.load(5s, lanes);
        backend.tallies.clear();
        backend.load(8s, lanes);
        for (const auto &[lane, rate, weight] : lanes)
            QVERIFY2(std::abs(backend.tallies[lane].served - 200 * weight) <= 4 * weight,
                     concat(backend.tallies[lane].served).c_str());
    }
};

QTEST_APPLESS_MAIN(WaitingRoomTest)
#include "waiting_room_test.moc"
