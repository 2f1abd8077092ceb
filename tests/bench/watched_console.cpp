// The console, with the flags of `headgate`, and a watch on its GUI thread. Each SIGHUP prints a line of JSON
// with what was seen since the last one, and turns to the next page.
#include "app/console.h"
#include "core/base/text.h"
#include "core/proxy/net/platform.h"
#include "core/proxy/net/signal_watcher.h"

#include <QAbstractEventDispatcher>
#include <QApplication>
#include <QTabWidget>
#include <QTimer>

using namespace headgate;

namespace {

std::int64_t percentile(std::vector<Duration> values, std::size_t percent)
{
    std::sort(values.begin(), values.end());
    return values.empty() ? 0 : values[(values.size() - 1) * percent / 100].count();
}

} // namespace

int main(int argc, char *argv[])
{
    const QApplication application(argc, argv);
    CommandLine line("watched_console", {});
    addGatewayOptions(line);
    if (const auto exit = line.parse(QCoreApplication::arguments().mid(1)))
        return *exit;
    const Launch launch = std::get<Launch>(readLaunch(line));
    const Clock &clock = systemClock();
    Console console(clock, {.stateFolder = QString::fromStdString(launch.settings.stateFolder),
                            .launch = launch,
                            .startsAtOnce = true});

    // A stall is how long something that wants the thread at a random moment has to wait.
    constexpr auto interval = 5ms;
    std::vector<Duration> stalls;
    QTimer pulse;
    pulse.setTimerType(Qt::PreciseTimer);
    pulse.callOnTimeout([&, last = clock.now()]() mutable {
        const Instant now = clock.now();
        Duration late = std::max<Duration>(now - std::exchange(last, now) - interval, 0s);
        for (stalls.push_back(late); (late -= interval) > 0s;)
            stalls.push_back(late);
    });
    pulse.start(interval);

    // This slot runs after the page's, and the timer after the repaint that the page asked for.
    std::vector<Duration> delays;
    QObject::connect(&console.workspace().control().monitoring(), &Monitoring::activityReported, &pulse,
                     [&](const Activity &activity) {
                         if (!activity.events.empty())
                             QTimer::singleShot(1ms, &pulse, [&, time = activity.events.front().time] {
                                 delays.push_back(clock.wallTime() - time);
                             });
                     });

    const SignalWatcher watcher([] { QApplication::exit(); },
                                [&] {
                                    auto *pages = console.window().findChild<QTabWidget *>("pages");
                                    printOut(concat(R"({"page":)", pages->currentIndex(), R"(,"stall":)",
                                                    percentile(stalls, 99), R"(,"longestStall":)",
                                                    percentile(stalls, 100), R"(,"delay":)",
                                                    percentile(delays, 100), "}\n"));
                                    stalls.clear();
                                    delays.clear();
                                    pages->setCurrentIndex(1 - pages->currentIndex());
                                });
    return QApplication::exec();
}
