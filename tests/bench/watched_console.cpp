// The console, with the flags of `headgate`, and a watch on its GUI thread. Each SIGHUP prints a line of JSON
// with the stalls since the last one, and turns to the next page. After the last page, the line also has how
// long pages, ranges and searches take to show.
#include "app/console.h"
#include "core/base/text.h"
#include "core/proxy/net/platform.h"
#include "core/proxy/net/signal_watcher.h"
#include "ui/model/poller.h"

#include <QApplication>
#include <QLineEdit>
#include <QTimer>

using namespace headgate;

namespace {

std::int64_t percentile(std::vector<Duration> values, std::size_t percent)
{
    std::sort(values.begin(), values.end());
    return values.empty() ? 0 : values[(values.size() - 1) * percent / 100].count();
}

constexpr std::array pages{Page::Overview, Page::Clients, Page::Events, Page::Gateway};

/// Until every view on show has its answer, and the window has been painted with them.
Duration timeToShow(MainWindow &window, const std::function<void()> &change)
{
    const QList<PollTimer *> views = window.findChildren<PollTimer *>();
    const Instant start = systemClock().now();
    change();
    while (std::ranges::any_of(views, &PollTimer::isWaiting))
        QApplication::processEvents(QEventLoop::WaitForMoreEvents);
    QApplication::processEvents();
    QApplication::sync();
    return systemClock().now() - start;
}

void rest()
{
    QEventLoop loop;
    QTimer::singleShot(170ms, &loop, &QEventLoop::quit);
    loop.exec();
}

/// Each page in each range, reached by turning to it and by choosing the range on it, and searches in each.
std::string openingTimes(Console &console)
{
    constexpr std::array<Duration, 4> spans{15min, 6h, 24h, 14 * 24h};
    Workspace &workspace = console.workspace();
    std::map<std::string, std::vector<Duration>> times;
    const auto measure = [&](const char *what, const std::function<void()> &change) {
        rest();
        times[what].push_back(timeToShow(console.window(), change));
    };
    const auto search = [&](const char *what, const char *name, const std::string &text) {
        auto *field = console.window().findChild<QLineEdit *>(name);
        measure(what, [&] { field->insert(QString::fromStdString(text)); });
        field->selectAll();
        field->del();
    };
    for (int round = 0; round < 3; ++round) {
        for (const Page page : pages) {
            for (const Duration span : spans) {
                measure("range", [&] { workspace.time().choose({span}); });
                Q_EMIT workspace.navigator().pageRequested(Page::Tiers);
                measure("page", [&] { Q_EMIT workspace.navigator().pageRequested(page); });
                const auto tenant = concat("tenant-", 10 * (1000 + times["page"].size()));
                if (page == Page::Clients)
                    search("client search", "clientSearch", tenant);
                if (page == Page::Events)
                    search("event search", "eventFilter", round == 0 ? tenant : "tenant:" + tenant);
            }
        }
    }
    std::vector<std::string> members;
    members.reserve(times.size());
    for (const auto &[what, all] : times)
        members.push_back(concat('"', what, "\":[", percentile(all, 50), ',', percentile(all, 100), ']'));
    return joined(members, ",");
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

    std::size_t page = 0;
    const auto turn = [&] {
        const std::string seen =
            concat("\"stall\":[", percentile(stalls, 99), ',', percentile(stalls, 100), ']');
        printOut(concat('{', seen, page > pages.size() ? ',' + openingTimes(console) : "", "}\n"));
        Q_EMIT console.workspace().navigator().pageRequested(pages.at(page++ % pages.size()));
        stalls.clear();
    };
    const SignalWatcher watcher([] { QApplication::exit(); }, [&] { QTimer::singleShot(0, &pulse, turn); },
                                [] {});
    return QApplication::exec();
}
