// Times the Tuning page's answer to each step of a drag, with a million requests loaded: from the slider's
// move to the end of the repaint. It prints a line for each algorithm and spread of the requests over keys.
#include "core/base/text.h"
#include "core/config/document/syntax.h"
#include "core/manage/runtime/local_control.h"
#include "core/proxy/net/platform.h"
#include "ui/model/workspace.h"
#include "ui/tuning/traffic_analysis.h"
#include "ui/tuning/tuning_page.h"

#include <QApplication>
#include <QElapsedTimer>
#include <QSlider>
#include <QTemporaryDir>

#include <cmath>
#include <ctime>
#include <fstream>
#include <iostream>
#include <random>

using namespace headgate;

namespace {

constexpr int requests = 1'000'000;

/// An hour of traffic, in which a few addresses send much and many send little.
void writeLog(const std::string &path, int keys)
{
    std::mt19937 random(1);
    std::uniform_real_distribution<double> share;
    std::ofstream log(path);
    for (int i = 0; i < requests; ++i) {
        const int key = static_cast<int>(keys * std::pow(share(random), 3));
        const QTime time = QTime(13, 0).addSecs(static_cast<int>(3600LL * i / requests));
        log << "10." << key / 65536 << '.' << key / 256 % 256 << '.' << key % 256
            << " - - [10/Oct/2025:" << time.toString(Qt::ISODate).toStdString()
            << " +0000] \"GET /a HTTP/1.1\" 200 5\n";
    }
}

/// In milliseconds. On a busy machine, the processor's time says more.
struct Times {
    std::vector<double> wall;
    std::vector<double> processor;
};

std::string spreadOf(std::vector<double> times)
{
    std::sort(times.begin(), times.end());
    return concat("median ", std::lround(times[times.size() / 2]), " ms, slowest ", std::lround(times.back()),
                  " ms");
}

/// Empty if the log did not load.
Times timeDrag(const QString &folder, const QString &log, std::string_view algorithm)
{
    LocalControl control(systemClock());
    Workspace workspace(control, folder);
    workspace.policy().open(*readDocument(concat("version: 1\npolicies: {api: {algorithm: ", algorithm,
                                                 ", limit: 60, window: 1m, key: ip}}\n"
                                                 "routes: [{path: /*, policies: api}]"),
                                          "policy.yaml"));
    TuningPage page(workspace);
    page.resize(1240, 600);
    page.show();
    auto *analysis = page.findChild<TrafficAnalysis *>();
    QEventLoop loading;
    QObject::connect(analysis, &TrafficAnalysis::ended, &loading, &QEventLoop::quit);
    analysis->open({log, "log"});
    loading.exec();
    if (analysis->report().requests != requests)
        return {};

    Times times;
    auto *slider = page.findChild<QSlider *>("limitSlider");
    for (int step = slider->maximum(); step >= 0; step -= 10) {
        QElapsedTimer watch;
        watch.start();
        const std::clock_t before = std::clock();
        slider->setValue(step);
        page.repaint();
        times.wall.push_back(static_cast<double>(watch.nsecsElapsed()) / 1e6);
        times.processor.push_back(1e3 * static_cast<double>(std::clock() - before) / CLOCKS_PER_SEC);
    }
    return times;
}

} // namespace

int main(int argc, char **argv)
{
    const QApplication application(argc, argv);
    const QTemporaryDir folder;
    const QString log = folder.filePath("access.log");
    for (const int keys : {1'000, 200'000}) {
        writeLog(log.toStdString(), keys);
        for (const char *algorithm : {"fixed-window", "sliding-window", "token-bucket", "decay"}) {
            const Times times = timeDrag(folder.path(), log, algorithm);
            if (times.wall.empty()) {
                std::cerr << "the log did not load under " << algorithm << '\n';
                return 1;
            }
            std::cout << algorithm << ", up to " << keys << " keys: " << spreadOf(times.wall)
                      << "; of the processor, " << spreadOf(times.processor) << '\n'
                      << std::flush;
        }
    }
}
