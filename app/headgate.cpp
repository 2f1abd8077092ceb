#include "app/attach_options.h"
#include "app/console.h"
#include "core/base/text.h"
#include "core/config/storage/state_folder_lock.h"
#include "core/proxy/net/platform.h"
#include "core/proxy/net/signal_watcher.h"
#include "ui/theme/language.h"

#include <QApplication>
#include <QIcon>
#include <QMessageBox>
#include <QStandardPaths>
#include <QTimer>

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

/// The console that is on show, which the operator can exchange for another.
class Desktop {
public:
    explicit Desktop(const Console::Options &options) : m_own(options)
    {
        if (options.isDemo || options.attach)
            m_own = {options.stateFolder};
        m_own.startsAtOnce = false;
        open(options);
        if (isOpen())
            m_signals.emplace(
                [this] {
                    m_console->workspace().gateway().stopThen([] { QApplication::exit(ExitSuccess); });
                },
                [this] { m_console->workspace().policy().reload(); });
    }

    [[nodiscard]] bool isOpen() const { return m_console != nullptr; }

private:
    /// If another process has the folder, the console that is on show stays.
    void open(const Console::Options &options)
    {
        const bool holdsFolder = m_console && m_console->workspace().stateFolder() == options.ownFolder();
        auto lock =
            holdsFolder ? std::move(m_lock) : StateFolderLock::take(options.ownFolder().toStdString());
        if (!lock)
            return refuse(lock.error(), options);
        m_console.reset();
        m_lock = *std::move(lock);
        m_console = std::make_unique<Console>(systemClock(), options);
        const auto openLater = [this](const Console::Options &next) {
            QTimer::singleShot(0, [this, next] { open(next); });
        };
        MainWindow *window = &m_console->window();
        QObject::connect(window, &MainWindow::demoRequested, [this, openLater] {
            openLater({.stateFolder = m_own.stateFolder, .isDemo = true});
        });
        QObject::connect(window, &MainWindow::ownGatewayRequested, [this, openLater] { openLater(m_own); });
        QObject::connect(window, &MainWindow::attachRequested, [this, openLater](const AdminAccess &access) {
            openLater({.stateFolder = m_own.stateFolder, .attach = access});
        });
        if (options.attach)
            return;
        QObject::connect(&m_console->workspace().control().monitoring(), &Monitoring::statusChanged, window,
                         [state = GatewayStatus::State::Stopped](const GatewayStatus &status) mutable {
                             if (std::exchange(state, status.state) != status.state &&
                                 state == GatewayStatus::State::Serving)
                                 printOut(concat("listening on ", joined(status.urls, " and "), '\n'));
                         });
    }

    void refuse(const Error &error, const Console::Options &options)
    {
        if (m_console) {
            m_console->workspace().notices().fail(QString::fromStdString(error.text()));
            return;
        }
        failWith(error);
        // Started from a menu, it has no terminal.
        if (!options.startsAtOnce)
            QMessageBox::warning(nullptr, "Headgate", QString::fromStdString(error.text()));
    }

    Console::Options m_own;
    std::unique_ptr<StateFolderLock> m_lock;
    std::unique_ptr<Console> m_console;
    std::optional<SignalWatcher> m_signals;
};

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
    const Desktop desktop(options);
    return desktop.isOpen() ? QApplication::exec() : ExitFailure;
}
