#include "app/demo/demo.h"
#include "app/launch.h"
#include "core/base/text.h"
#include "core/net/platform.h"
#include "core/net/signal_watcher.h"
#include "core/policy/presets.h"
#include "core/runtime/local_control.h"
#include "ui/main_window.h"
#include "ui/workspace.h"

#include <QApplication>
#include <QStandardPaths>

namespace {

using namespace headgate;

/// Reads the command line before any display is needed, so that help and mistakes work without one.
std::variant<Launch, ExitCode> readCommandLine(CommandLine &line, int argc, char **argv)
{
    const QCoreApplication application(argc, argv);
    addGatewayOptions(line);
    line.addOption("demo", "Serve a built-in upstream, and send it traffic.");
    line.addOption("version", "Shows the version.");
    if (const auto exit = line.parse(QCoreApplication::arguments().mid(1)))
        return *exit;
    if (line.has("version")) {
        printOut(concat("headgate ", programVersion(), '\n'));
        return ExitSuccess;
    }
    if (line.has("demo") && (line.has("upstream") || line.has("settings")))
        return line.misuse("--demo brings its own upstream and settings");
    return readLaunch(line);
}

} // namespace

int main(int argc, char *argv[])
{
    CommandLine line(
        "headgate",
        "The console of the Headgate rate-limiting gateway. With --listen, it starts serving at once.");
    auto read = readCommandLine(line, argc, argv);
    if (const ExitCode *exit = std::get_if<ExitCode>(&read))
        return *exit;
    const Launch &launch = std::get<Launch>(read);

    const QApplication application(argc, argv);
    QApplication::setApplicationName("Headgate");
    LocalControl control(systemClock());
    Workspace workspace(control, QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation));
    MainWindow window(workspace);
    std::optional<Demo> demo;

    Node settings = launch.settings.document;
    if (line.has("demo")) {
        demo.emplace(control);
        if (const Status prepared = demo->prepare(settings); !prepared)
            return failWith(prepared.error());
    }
    workspace.setSettings(settings);
    if (launch.policy)
        workspace.openPolicy(launch.policy->document, QString::fromStdString(launch.settings.policyFile));
    else
        workspace.openPolicy(demo ? Demo::policy() : loadPreset("starter")->document);

    QObject::connect(&control, &Control::statusChanged, [](const GatewayStatus &status) {
        if (status.state == GatewayStatus::State::Serving)
            printOut(concat("listening on ", joined(status.urls, " and "), '\n'));
    });
    const SignalWatcher signalWatcher(
        [&workspace] { workspace.stopThen([] { QApplication::exit(ExitSuccess); }); },
        [&workspace] { workspace.reloadPolicy(); });
    window.show();
    if (demo || line.has("listen"))
        workspace.start();
    return QApplication::exec();
}
