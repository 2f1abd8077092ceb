#include "app/admin_service.h"
#include "app/commands/commands.h"
#include "app/launch.h"
#include "app/log.h"
#include "app/service_manager.h"
#include "core/base/text.h"
#include "core/config/policy/lint.h"
#include "core/config/policy/policy_reader.h"
#include "core/config/storage/state_folder_lock.h"
#include "core/manage/runtime/runtime.h"
#include "core/proxy/net/platform.h"
#include "core/proxy/net/signal_watcher.h"

#include <QCoreApplication>
#include <QTimer>

namespace headgate {
namespace {

/// A headless gateway, which talks to its operator through signals and log lines.
class Server {
public:
    Server(Settings settings, const Clock &clock)
        : m_settings(std::move(settings)),
          m_runtime(clock, {.stateFolder = m_settings.stateFolder,
                            .isWatched = adminSettingsOf(m_settings) || !m_settings.webhook.url.empty(),
                            .remembersPolicy = true}),
          m_admin(m_runtime, clock), m_signals([this] { stop(); }, [this] { reload(); })
    {
        QObject::connect(&m_runtime.monitoring(), &Monitoring::statusChanged,
                         [this](const GatewayStatus &status) { onStatus(status); });
        QObject::connect(&m_runtime.monitoring(), &Monitoring::activityReported,
                         [this](const Activity &activity) {
                             logFaults(activity);
                             logQuotas(activity);
                         });
        QObject::connect(&m_runtime.monitoring(), &Monitoring::warned,
                         [](const QString &text) { logLine(LogLevel::Warning, text.toStdString()); });
    }

    void start(const PolicyFile &policy)
    {
        if (const Status opened = m_admin.open(m_settings); !opened)
            return QCoreApplication::exit(failWith(opened.error()));
        logLint(policy);
        m_runtime.start(m_settings.document, policy.document, [this](const Status &started) {
            if (started)
                reportReady();
            else
                QCoreApplication::exit(failWith(located(started.error())));
        });
    }

private:
    void onStatus(const GatewayStatus &status)
    {
        using Health = GatewayStatus::StoreHealth;
        const Health before = std::exchange(m_storeHealth, status.storeHealth);
        if (before != Health::Faulty && m_storeHealth == Health::Faulty)
            logLine(LogLevel::Warning, status.storeDetail, {{"store", Node::ofText("faulty")}});
        else if (before == Health::Faulty && m_storeHealth == Health::Healthy)
            logLine(LogLevel::Notice, "Redis answers again", {{"store", Node::ofText("healthy")}});
        if (std::exchange(m_state, status.state) == status.state)
            return;
        if (status.state == GatewayStatus::State::Serving)
            logListening(status.urls);
        else if (status.state == GatewayStatus::State::Stopped)
            QCoreApplication::exit(ExitSuccess);
    }

    static void logListening(const std::vector<std::string> &urls)
    {
        Node list = Node::ofList();
        std::transform(urls.begin(), urls.end(), std::back_inserter(list.children), Node::ofText);
        logLine(LogLevel::Info, "listening on " + joined(urls, " and "), {{"urls", list}});
    }

    /// The runtime has the policy's positions, but not the name of its file.
    [[nodiscard]] Error located(const Error &error) const
    {
        return error.position && error.file.empty() ? error.in(m_settings.policyFile) : error;
    }

    /// A dead upstream or store touches every request, so it gets one line in a while and not one for each.
    void logFaults(const Activity &activity)
    {
        m_unloggedFaults += activity.counts.upstreamFaults + activity.counts.storeFaults;
        const auto fault = std::ranges::find_if(activity.events, &Event::isFault);
        if (fault == activity.events.end() || systemClock().now() < m_nextFaultLine)
            return;
        const auto faults = static_cast<std::int64_t>(std::exchange(m_unloggedFaults, 0));
        logLine(LogLevel::Error,
                concat(formatIsoTime(fault->time), ' ', fault->cause,
                       " (faults since the last report: ", faults, ')'),
                {{"cause", Node::ofText(fault->cause)}, {"faults", Node::ofInteger(faults)}});
        m_nextFaultLine = systemClock().now() + 10s;
    }

    static void logQuotas(const Activity &activity)
    {
        for (const Event &event : activity.events) {
            if (event.kind == Event::Kind::Quota)
                logLine(LogLevel::Notice,
                        concat(event.key, " has reached ", event.cause, " of ", inQuotes(event.policy)),
                        {{"policy", Node::ofText(event.policy)},
                         {"key", Node::ofText(event.key)},
                         {"used", Node::ofInteger(event.used)},
                         {"limit", Node::ofInteger(event.limit)}});
        }
    }

    void stop()
    {
        // A second signal means that the operator will not wait.
        if (m_runtime.status().state == GatewayStatus::State::Draining)
            QCoreApplication::exit(ExitSuccess);
        m_runtime.stop();
    }

    void reload()
    {
        if (m_settings.policyFile.empty())
            return logLine(LogLevel::Notice, "nothing to reload: the policy is a preset");
        const Result<PolicyFile> policy = loadPolicy(m_settings.policyFile);
        if (policy)
            logLint(*policy);
        if (const Status applied = policy ? m_runtime.reloadPolicy(policy->document) : policy.error())
            logLine(LogLevel::Info, "reloaded " + m_settings.policyFile,
                    {{"file", Node::ofText(m_settings.policyFile)}});
        else
            logFailedReload(located(applied.error()));
    }

    void logLint(const PolicyFile &policy) const
    {
        constexpr std::size_t maxLogged = 20;
        std::vector<Error> warnings = m_settings.policyFile.empty() ? std::vector<Error>() : lint(policy);
        warnings.resize(std::min(warnings.size(), maxLogged));
        for (const Error &warning : warnings)
            logLine(LogLevel::Warning, located(warning).text(), placeOf(located(warning)));
    }

    static void logFailedReload(const Error &error)
    {
        logLine(LogLevel::Error, error.text() + "\nthe reload failed, and the running policy stays",
                placeOf(error));
    }

    Settings m_settings;
    Runtime m_runtime;
    AdminService m_admin;
    SignalWatcher m_signals;
    GatewayStatus::State m_state = GatewayStatus::State::Stopped;
    GatewayStatus::StoreHealth m_storeHealth = GatewayStatus::StoreHealth::InMemory;
    std::uint64_t m_unloggedFaults = 0;
    Instant m_nextFaultLine;
};

} // namespace

ExitCode runServe(const QStringList &arguments)
{
    return serveBy(systemClock(), arguments);
}

ExitCode serveBy(const Clock &clock, const QStringList &arguments)
{
    CommandLine line(
        "headgatectl serve",
        "Runs the gateway. SIGHUP reloads the policy file, and SIGTERM lets open requests finish.");
    addGatewayOptions(line);
    line.addFormatOption("log-format", "text (the default), or json for one object a line.",
                         {"text", "json"});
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
    Server server(launch.settings, clock);
    QTimer::singleShot(0, [&] { server.start(*launch.policy); });
    return static_cast<ExitCode>(QCoreApplication::exec());
}

} // namespace headgate
