// Times the Policies page with a million requests of recent traffic, up to the end of the repaint: when it is
// opened, after a change of the window, and for each step of a drag. It prints a line for each algorithm and
// number of tenants.
#include "core/config/document/syntax.h"
#include "core/manage/runtime/local_control.h"
#include "core/manage/runtime/serving.h"
#include "core/proxy/net/platform.h"
#include "ui/impact/peak_histogram.h"
#include "ui/model/workspace.h"
#include "ui/shell/main_window.h"

#include <QApplication>
#include <QComboBox>
#include <QElapsedTimer>
#include <QMouseEvent>
#include <QTemporaryDir>

#include <cmath>
#include <iostream>
#include <random>

using namespace headgate;

namespace {

constexpr int requests = 1'000'000;

/// An hour of traffic, in which a few tenants send much and many send little. Each has an address of its own.
void recordAnHour(Serving &serving, int tenants)
{
    std::mt19937 random(1);
    std::uniform_real_distribution<double> share;
    RecorderLane &lane = serving.tap().recorder().addLane();
    RequestContext context{serving.snapshot().get()};
    for (int i = 0; i < requests; ++i) {
        const int number = static_cast<int>(tenants * std::pow(share(random), 3));
        const std::string tenant = concat("tenant-", number);
        const std::string target = concat("/v1/items/", random() % 100'000);
        const std::array headers{HeaderField{"X-Tenant", tenant}};
        const std::string address = concat("10.", number >> 16, '.', number >> 8 & 255, '.', number & 255);
        context.request = {
            "GET", target,  "api.test", headers, IpAddress::parse(address).value_or(IpAddress()),
            false, "5k2j8x"};
        context.identify();
        const Duration time = Duration(1h) * i / requests;
        RecorderLane::Ticket ticket;
        RecorderLane::Step(&lane).addRequest(ticket, context, true, Instant(24h + time),
                                             systemClock().wallTime() - 1h + time);
        RecorderLane::Step(&lane).addEnd(ticket, {AnswerFacts::Ending::Whole, 200},
                                         Instant(24h + time + 1ms));
        if (i % 5000 == 4999)
            serving.tap().flush();
    }
}

/// In milliseconds.
long timeOf(Workspace &workspace, QWidget &window, const std::function<void()> &action)
{
    QElapsedTimer watch;
    watch.start();
    action();
    while (!workspace.impact().isCurrent() || !workspace.impact().comparison())
        QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
    QCoreApplication::processEvents();
    QCoreApplication::sendPostedEvents(&window, QEvent::UpdateRequest);
    return std::lround(static_cast<double>(watch.nsecsElapsed()) / 1e6);
}

void point(PeakHistogram &histogram, QEvent::Type type, Count limit)
{
    const QPointF place(histogram.xOf(limit), 50);
    QMouseEvent event(type, place, place, Qt::LeftButton, Qt::LeftButton, {});
    QCoreApplication::sendEvent(histogram.viewport(), &event);
}

bool measure(std::string_view algorithm, int tenants)
{
    const QTemporaryDir folder;
    LocalControl control(systemClock(), {},
                         [tenants](Serving &serving, Monitor &) { recordAnHour(serving, tenants); });
    Workspace workspace(control, folder.path());
    workspace.gateway().setSettings(*readDocument(
        "{version: 1, listen: '127.0.0.1:0', upstreams: {default: 'http://127.0.0.1:9'}}", "settings.yaml"));
    workspace.policy().open(
        *readDocument(concat("version: 1\ntenant: header:X-Tenant\npolicies:\n  api: {algorithm: ", algorithm,
                             ", limit: 60, window: 1m, key: tenant}\n"
                             "  floods: {algorithm: token-bucket, limit: 20, window: 1s, burst: 100}\n"
                             "routes: [{path: /*, policies: [api, floods]}]"),
                      "policy.yaml"));
    MainWindow window(workspace, workspace.preferences(), {});
    window.show();
    workspace.start();
    while (workspace.gateway().status().state != GatewayStatus::State::Serving)
        QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);

    const long opening =
        timeOf(workspace, window, [&] { Q_EMIT workspace.navigator().pageRequested(Page::Policies); });
    if (workspace.impact().comparison()->proposed.workload->events != requests)
        return false;
    auto &histogram = *window.findChild<PeakHistogram *>();
    std::vector<long> steps{
        timeOf(workspace, window, [&] { point(histogram, QEvent::MouseButtonPress, 59); })};
    for (Count limit = 58; limit > 0; --limit)
        steps.push_back(timeOf(workspace, window, [&] { point(histogram, QEvent::MouseMove, limit); }));
    point(histogram, QEvent::MouseButtonRelease, 1);
    const long editing = timeOf(
        workspace, window, [&] { window.findChild<QComboBox *>("policies/api/window")->setEditText("10s"); });
    std::sort(steps.begin(), steps.end());
    std::cout << algorithm << ", up to " << tenants << " tenants: it opens in " << opening
              << " ms, follows another window in " << editing << " ms, and a drag in "
              << steps[steps.size() / 2] << " ms (slowest " << steps.back() << ")\n"
              << std::flush;
    return true;
}

} // namespace

int main(int argc, char **argv)
{
    const QApplication application(argc, argv);
    for (const int tenants : {1'000, 10'000, 100'000}) {
        for (const char *algorithm : {"fixed-window", "sliding-window", "token-bucket", "decay"}) {
            if (!measure(algorithm, tenants)) {
                std::cerr << "not all of the traffic was kept\n";
                return 1;
            }
        }
    }
}
