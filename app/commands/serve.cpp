#include "app/activity_log.h"
#include "app/admin_service.h"
#include "app/commands/commands.h"
#include "app/launch.h"
#include "app/log.h"
#include "app/reload_socket.h"
#include "app/service_manager.h"
#include "core/base/text.h"
#include "core/config/document/record.h"
#include "core/config/policy/lint.h"
#include "core/config/policy/policy_reader.h"
#include "core/config/storage/state_folder_lock.h"
#include "core/manage/runtime/runtime.h"
#include "core/observe/request_log/access_log_writer.h"
#include "core/proxy/net/platform.h"
#include "core/proxy/net/signal_watcher.h"

#include <QCoreApplication>
#include <QTimer>

namespace headgate {
namespace {

/// A headless gateway, which talks to its operator through signals and log lines.
class Server {
public:
    /// `busyExit` is for an address that cannot be listened on.
    Server(const Launch &launch, const Clock &clock, ExitCode busyExit)
        : m_flags(launch.flags), m_settings(launch.settings), m_busyExit(busyExit),
          m_runtime(clock, {.stateFolder = m_settings.stateFolder,
                            .isWatched = m_settings.hasWatchers(),
                            .remembersPolicy = true}),
          m_admin(m_runtime, clock, std::bind_front(&Server::reload, this)),
          m_reloadSocket(std::bind_front(&Server::reload, this)),
          m_signals([this] { stop(); }, [this] { onHangUp(); }, [this] { m_runtime.reopenAccessLog(); })
    {
        QObject::connect(&m_runtime.monitoring(), &Monitoring::statusChanged,
                         [this](const GatewayStatus &status) { onStatus(status); });
        QObject::connect(&m_runtime.monitoring(), &Monitoring::activityReported,
                         [this](const Activity &activity) { m_activityLog.add(activity); });
        QObject::connect(&m_runtime.monitoring(), &Monitoring::warned,
                         [](const QString &text) { logLine(LogLevel::Warning, text.toStdString()); });
    }

    void start(const PolicyFile &policy, const std::string &reloadSocket)
    {
        if (const Status opened = m_admin.open(m_settings); !opened)
            return failToStart(opened.error());
        if (const Status opened = reloadSocket.empty() ? success : m_reloadSocket.open(reloadSocket); !opened)
            return failToStart(opened.error());
        logLint(policy, m_settings);
        m_runtime.start(m_settings.document, policy.document, [this](const Status &started) {
            if (!started)
                return failToStart(located(started.error(), m_settings));
            for (const Endpoint &address : m_activated.unused())
                logLine(LogLevel::Warning,
                        concat("systemd has passed a socket on ", address.text(),
                               ", but no listener has that address, so nobody answers there"));
            reportReady();
            if (std::exchange(m_isReloadDue, false))
                onHangUp();
        });
    }

private:
    void failToStart(const Error &error) const
    {
        const ExitCode usual = failWith(error);
        QCoreApplication::exit(error.field == "listen" ? m_busyExit : usual);
    }

    void onStatus(const GatewayStatus &status)
    {
        using Health = GatewayStatus::StoreHealth;
        const Health before = std::exchange(m_storeHealth, status.storeHealth);
        if (before != Health::Faulty && m_storeHealth == Health::Faulty)
            logLine(LogLevel::Warning, status.storeDetail, {{"store", Node::ofText("faulty")}});
        else if (before == Health::Faulty && m_storeHealth == Health::Healthy)
            logLine(LogLevel::Notice, "Redis answers again", {{"store", Node::ofText("healthy")}});
        if (status.state == GatewayStatus::State::Serving &&
            std::exchange(m_urls, status.urls) != status.urls)
            logListening(status.urls);
        if (status.accessLog == AccessLogWriter::standardOutput)
            leaveStandardOutput();
        if (std::exchange(m_state, status.state) != status.state &&
            status.state == GatewayStatus::State::Stopped)
            QCoreApplication::exit(ExitSuccess);
    }

    static void logListening(const std::vector<std::string> &urls)
    {
        Node list = Node::ofList();
        std::transform(urls.begin(), urls.end(), std::back_inserter(list.children), Node::ofText);
        logLine(LogLevel::Info, "listening on " + joined(urls, " and "), {{"urls", list}});
    }

    /// The runtime has the policy's positions, but not the name of its file.
    [[nodiscard]] static Error located(const Error &error, const Settings &settings)
    {
        return error.position && error.file.empty() ? error.in(settings.policyFile) : error;
    }

    void stop()
    {
        // A second signal means that the operator will not wait.
        if (m_runtime.status().state == GatewayStatus::State::Draining)
            QCoreApplication::exit(ExitSuccess);
        m_runtime.stop();
    }

    void onHangUp()
    {
        if (m_state == GatewayStatus::State::Starting)
            m_isReloadDue = true;
        else
            reload({}, {"SIGHUP"}, [](const Result<ReloadReport> & /*logged*/) {});
    }

    void reload(const ReloadRequest &request, const Author &author, const Callback<ReloadReport> &done)
    {
        const Result<Settings> settings = settingsOf(m_flags);
        if (!settings)
            return failToReload(settings.error(), done);
        // A preset that stays the same has nothing new to say.
        const bool keepsPolicy =
            request.keepPolicy || (!settings->preset.empty() && settings->preset == m_settings.preset);
        const Result<PolicyFile> policy = keepsPolicy ? PolicyFile() : policyOf(*settings);
        if (!policy)
            return failToReload(policy.error(), done);
        if (!keepsPolicy)
            logLint(*policy, *settings);
        m_admin.reload(*settings, policy->document, author,
                       [this, settings = *settings, keepsPolicy, done](const Result<ReloadReport> &report) {
                           if (!report)
                               return failToReload(located(report.error(), settings), done);
                           m_settings.preset = keepsPolicy ? m_settings.preset : settings.preset;
                           logReload(*report, keepsPolicy ? "" : settings.policyFile);
                           done(report);
                       });
    }

    void failToReload(const Error &error, const Callback<ReloadReport> &done)
    {
        m_runtime.noteFailedReload(error.text());
        logLine(LogLevel::Error,
                error.text() + "\nthe reload failed, and the running policy stays, as do the settings",
                placeOf(error));
        done(error);
    }

    static void logReload(const ReloadReport &report, const std::string &policyFile)
    {
        if (!report.restartNeeded.empty())
            logLine(LogLevel::Warning,
                    "a restart is needed for these settings: " + joined(report.restartNeeded, ", "),
                    {{"restartNeeded", toNode(report.restartNeeded)}});
        if (policyFile.empty())
            logLine(LogLevel::Info, "reloaded the settings");
        else
            logLine(LogLevel::Info, "reloaded " + policyFile, {{"file", Node::ofText(policyFile)}});
    }

    static void logLint(const PolicyFile &policy, const Settings &settings)
    {
        constexpr std::size_t maxLogged = 20;
        std::vector<Error> warnings = settings.policyFile.empty() ? std::vector<Error>() : lint(policy);
        warnings.resize(std::min(warnings.size(), maxLogged));
        for (const Error &warning : warnings)
            logLine(LogLevel::Warning, located(warning, settings).text(),
                    placeOf(located(warning, settings)));
    }

    LaunchFlags m_flags;
    Settings m_settings;
    ExitCode m_busyExit;
    ActivatedSockets m_activated;
    Runtime m_runtime;
    AdminService m_admin;
    ReloadSocket m_reloadSocket;
    SignalWatcher m_signals;
    GatewayStatus::State m_state = GatewayStatus::State::Stopped;
    GatewayStatus::StoreHealth m_storeHealth = GatewayStatus::StoreHealth::InMemory;
    std::vector<std::string> m_urls;
    bool m_isReloadDue = false;
    ActivityLog m_activityLog{systemClock()};
};

} // namespace

ExitCode runServe(const QStringList &arguments)
{
    return serveBy(systemClock(), arguments);
}

ExitCode serveBy(const Clock &clock, const QStringList &arguments)
{
    CommandLine line("headgatectl serve",
                     "Runs the gateway. SIGHUP reloads the settings and their files, SIGUSR1 reopens the "
                     "access log, and SIGTERM lets open requests finish.");
    addGatewayOptions(line);
    line.addFormatOption("log-format", "text (the default), or json for one object a line.",
                         {"text", "json"});
    line.addOption("reload-socket", "Listen on this Unix socket for headgatectl reload --socket.", "PATH");
    line.addOption(
        "tempfail",
        "Exit 75 and not 1 if an address cannot be listened on, for a service manager to try again.");
    if (const auto exit = line.parse(arguments))
        return *exit;
    setLogFormat(line.value("log-format") == "json" ? LogFormat::Json : LogFormat::Text);
    auto read = readLaunchWithPolicy(line);
    if (const ExitCode *exit = std::get_if<ExitCode>(&read))
        return *exit;
    auto &launch = std::get<Launch>(read);
    if (launch.settings.lacksUpstream())
        return line.misuse("give --upstream URL, the API to protect");

    const auto lock = StateFolderLock::take(launch.settings.stateFolder);
    if (!lock)
        return failWith(lock.error());
    Server server(launch, clock, line.has("tempfail") ? ExitTryAgain : ExitFailure);
    QTimer::singleShot(0, [&] { server.start(*launch.policy, line.value("reload-socket")); });
    return static_cast<ExitCode>(QCoreApplication::exec());
}

} // namespace headgate
