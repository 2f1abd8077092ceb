#include "app/attach_options.h"
#include "app/desktop.h"
#include "core/base/text.h"
#include "core/proxy/net/platform.h"
#include "core/proxy/net/signal_watcher.h"
#include "ui/theme/language.h"

#include <QApplication>
#include <QIcon>
#include <QMessageBox>
#include <QStandardPaths>

namespace {

using namespace headgate;

/// Reads the command line before any display is needed, so that help and mistakes work without one.
std::variant<Console::Options, ExitCode> readCommandLine(int argc, char **argv)
{
    const QCoreApplication application(argc, argv);
    CommandLine line(
        "headgate",
        "The console of the Headgate rate-limiting gateway. With --listen, it starts serving at once.");
    addGatewayOptions(line);
    addAttachOptions(line);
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
    auto read = readLaunch(line);
    if (const ExitCode *exit = std::get_if<ExitCode>(&read))
        return *exit;

    const Launch &launch = std::get<Launch>(read);
    Node stated = launch.settings.document;
    stated.remove("stateFolder");
    if (line.has("attach") || line.has("admin-ca-file")) {
        stated.remove("admin");
        if (stated != emptySettings() || line.has("admin") || line.has("demo"))
            return line.misuse("--attach is for a gateway that has its own settings and policy");
        const auto access = readAttachOptions(line);
        if (const ExitCode *exit = std::get_if<ExitCode>(&access))
            return *exit;
        return Console::Options{.stateFolder = QString::fromStdString(launch.settings.stateFolder),
                                .attach = std::get<AdminAccess>(access)};
    }
    return Console::Options{
        QString::fromStdString(launch.settings.stateFolder),
        stated == emptySettings() && !line.has("settings") ? std::nullopt : std::optional(launch),
        QString::fromStdString(line.value("settings")), line.has("listen"), line.has("demo")};
}

} // namespace

int main(int argc, char *argv[])
{
    auto read = readCommandLine(argc, argv);
    if (const ExitCode *exit = std::get_if<ExitCode>(&read))
        return *exit;
    auto &options = std::get<Console::Options>(read);

    const QApplication application(argc, argv);
    QApplication::setApplicationName("headgate");
    QApplication::setApplicationVersion(QString::fromUtf8(programVersion()));
    QApplication::setDesktopFileName("org.example.Headgate");
    QApplication::setWindowIcon(QIcon(":/icons/headgate.png"));
    if (options.stateFolder.isEmpty())
        options.stateFolder = QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation);
    const Language language(options.stateFolder);
    Desktop desktop(systemClock(), options);
    if (const Status opened = desktop.open(options); !opened) {
        failWith(opened.error());
        // Started from a menu, it has no terminal.
        if (!options.startsAtOnce)
            QMessageBox::warning(nullptr, "Headgate", QString::fromStdString(opened.error().text()));
        return ExitFailure;
    }
    const SignalWatcher watcher([&desktop] { desktop.stopThen([] { QApplication::exit(ExitSuccess); }); },
                                [&desktop] { desktop.reload(); }, [&desktop] { desktop.reopenAccessLogs(); });
    return QApplication::exec();
}
