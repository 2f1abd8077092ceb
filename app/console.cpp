#include "app/console.h"

#include "app/admin_service.h"
#include "app/demo/demo.h"
#include "app/demo/demo_past.h"
#include "core/config/policy/policy_reader.h"
#include "core/config/policy/presets.h"
#include "core/manage/admin/client/admin_token.h"
#include "core/manage/admin/client/remote_control.h"
#include "core/manage/runtime/local_control.h"
#include "core/manage/settings_checks/settings_check.h"
#include "ui/model/preferences.h"
#include "ui/settings/overwrite_question.h"
#include "ui/theme/format.h"

#include <QFile>
#include <QTimer>
#include <QUrl>

namespace headgate {
namespace {

const char *const lastPolicyFile = "policyFile";
const char *const firstPreset = "starter";

std::unique_ptr<Control> controlFor(const Clock &clock, DemoClock *demoClock, const Console::Options &options)
{
    if (options.attach)
        return std::make_unique<RemoteControl>(*options.attach);
    if (demoClock)
        return std::make_unique<LocalControl>(*demoClock, options.ownFolder().toStdString(),
                                              std::bind_front(playPast, std::ref(*demoClock)));
    return std::make_unique<LocalControl>(clock, options.ownFolder().toStdString());
}

QSettings &versioned(QSettings &preferences, Notices &notices)
{
    if (const Status marked = markVersion(preferences); !marked)
        notices.failSoon(marked.error());
    return preferences;
}

/// Other nodes are asked with the token of this one's admin API, unless the operator gives another.
AdminAccess ownAccessIn(const Settings &settings)
{
    const std::optional<AdminSettings> admin = adminSettingsOf(settings);
    const Result<std::string> token = admin ? loadAdminToken(admin->tokenFile) : Error();
    return {.token = token ? *token : ""};
}

} // namespace

QString Console::Options::ownFolder() const
{
    if (attach)
        return stateFolder + "/attached/" + QString::fromLatin1(QUrl::toPercentEncoding(shown(attach->url)));
    return stateFolder + (isDemo ? "/demo" : "");
}

Console::Console(const Clock &clock, const Options &options)
    : m_demoClock(options.isDemo ? std::make_unique<DemoClock>(clock) : nullptr),
      m_control(controlFor(clock, m_demoClock.get(), options)),
      m_workspace(*m_control, options.ownFolder(),
                  options.attach ? std::optional(GatewaySession::Link{shown(options.attach->url)})
                                 : std::nullopt),
      m_settingsStore(options.settingsFile.isEmpty() ? options.ownFolder() + "/settings.json"
                                                     : options.settingsFile),
      m_sharedPreferences(options.stateFolder + "/preferences.ini", QSettings::IniFormat),
      m_window(m_workspace, versioned(m_sharedPreferences, m_workspace.notices()), localSettingsChecker())
{
    if (options.attach) {
        attach(*options.attach);
        return;
    }
    offerAdminApi(clock);
    askBeforeOverwriting(m_settingsStore, m_window);
    QObject::connect(&m_settingsStore, &SettingsStore::failed, &m_workspace.notices(), &Notices::fail);
    QObject::connect(&m_window, &MainWindow::firstRunCompleted, [this] { keepFirstPolicy(); });
    if (!options.isDemo)
        QObject::connect(&m_window, &MainWindow::settingsChosen,
                         [this] { m_settingsStore.save(m_workspace.gateway().settings()); });

    const Result<Node> stored = m_settingsStore.load();
    m_workspace.gateway().setSettings(stored && !options.isDemo ? *stored : emptySettings());
    if (options.launch) {
        m_workspace.gateway().setSettings(options.launch->settings.document);
        m_flags = options.launch->flags;
    }
    m_followsSettingsFile = !options.isDemo && (!options.launch || m_flags.contains("settings"));
    const Status opened = openPolicy(options);
    if (!opened)
        m_workspace.notices().fail(shown(opened.error().text()));
    if (options.isDemo)
        openDemo();
    QObject::connect(&m_workspace.policy(), &PolicyDocument::changed, &m_window, [this] {
        if (m_workspace.policy().file().path.isEmpty())
            return;
        m_workspace.preferences().setValue(lastPolicyFile, m_workspace.policy().file().path);
        m_workspace.preferences().sync();
    });

    if (!stored)
        m_workspace.notices().fail(shown(stored.error().text()));
    // What flags have said holds for one run, so only a run without them is taken up again.
    if (!options.launch && !options.isDemo)
        m_workspace.noteStarts();
    const bool hasUpstreams = m_workspace.gateway().settings().find("upstreams") != nullptr;
    if (options.startsAtOnce || options.isDemo ||
        (!options.launch && opened && hasUpstreams && m_workspace.wasServing()))
        m_workspace.start();
    else if (!hasUpstreams && m_workspace.policy().file().path.isEmpty())
        m_window.showFirstRun();
    m_window.show();
    if (!options.isDemo)
        QTimer::singleShot(0, &m_window, &MainWindow::offerRecovery);
}

Console::~Console() = default;

void Console::attach(const AdminAccess &access)
{
    const QString url = shown(access.url);
    m_workspace.fleet().setOwnAccess(access);
    m_window.setGatewayName(QUrl(url).authority());
    auto &remote = static_cast<RemoteControl &>(*m_control);
    QObject::connect(&remote.stream(), &AdminStream::linkChanged, &m_workspace.gateway(),
                     &GatewaySession::setLinkProblem);
    // A draft from before is recovered on top of the gateway's policy.
    QObject::connect(&remote.policy(), &PolicyControl::policyReplaced, &m_window, &MainWindow::offerRecovery,
                     Qt::ConnectionType(Qt::QueuedConnection | Qt::SingleShotConnection));
    m_workspace.gateway().setReloading({}, std::bind_front(&RemoteControl::reload, &remote));
    remote.stream().follow();
    m_window.setWindowTitle(QCoreApplication::translate("Console", "Headgate at %1").arg(url));
    m_window.show();
}

/// The admin API is open while the gateway runs.
void Console::offerAdminApi(const Clock &clock)
{
    using State = GatewayStatus::State;
    m_admin = std::make_unique<AdminService>(*m_control, clock, std::bind_front(&Console::reload, this));
    m_workspace.gateway().setReloading(
        [this](const Node &settings, const Author &author, const Callback<ReloadReport> &done) {
            applySettings(settings, {}, author, done);
        },
        std::bind_front(&Console::reload, this));
    AdminServer *server = &m_admin->server();
    QObject::connect(&m_workspace.policy(), &PolicyDocument::changed, server, &AdminServer::announcePolicy);
    QObject::connect(
        &m_workspace.gateway(), &GatewaySession::statusChanged, server,
        [this, state = State::Stopped]() mutable {
            const State before = std::exchange(state, m_workspace.gateway().status().state);
            if (state == State::Stopped)
                return m_admin->close();
            if (before != State::Stopped)
                return;
            const Result<Settings> settings = readSettings(m_workspace.gateway().settings());
            if (settings)
                m_workspace.fleet().setOwnAccess(ownAccessIn(*settings));
            if (const Status opened = settings ? m_admin->open(*settings) : settings.error(); !opened)
                m_workspace.notices().fail(
                    QCoreApplication::translate("Console", "The gateway runs without its admin API: %1")
                        .arg(shown(opened.error().text())));
        });
}

void Console::applySettings(const Node &document, const Node &policy, const Author &author,
                            const Callback<ReloadReport> &done)
{
    const Result<Settings> settings = readSettings(document);
    if (!settings)
        return done(settings.error());
    m_admin->reload(*settings, policy, author,
                    [this, settings = *settings, done](const Result<ReloadReport> &report) {
                        if (report)
                            m_workspace.fleet().setOwnAccess(ownAccessIn(settings));
                        done(report);
                    });
}

void Console::reload(const ReloadRequest &request, const Author &author, const Callback<ReloadReport> &done)
{
    const auto fail = [this, done](const Error &error) {
        m_control->lifecycle()->noteFailedReload(error.text());
        done(error);
    };
    const QString policyFile = request.keepPolicy ? QString() : m_workspace.policy().file().path;
    const Result<PolicyFile> policy =
        policyFile.isEmpty() ? PolicyFile()
        : m_workspace.policy().hasUnappliedEdits()
            ? Result<PolicyFile>(Error{"the console has a draft, which the policy file would replace"})
            : loadPolicy(policyFile.toStdString());
    if (!policy) {
        m_workspace.policy().reload(); // It says why it cannot.
        return fail(policy.error());
    }
    const bool hasNewFile = m_followsSettingsFile && m_settingsStore.hasChanged();
    const Result<Settings> settings = !hasNewFile       ? readSettings(m_workspace.gateway().settings())
                                      : m_flags.empty() ? loadSettings(m_settingsStore.path())
                                                        : settingsOf(m_flags);
    if (!settings)
        return fail(settings.error());
    const auto adopt = [this, hasNewFile, document = settings->document, policyFile] {
        if (hasNewFile && m_settingsStore.load())
            m_workspace.gateway().setSettings(document);
        if (!policyFile.isEmpty())
            m_workspace.policy().reload();
    };
    if (m_workspace.gateway().status().state == GatewayStatus::State::Stopped) {
        adopt();
        return done(ReloadReport());
    }
    applySettings(settings->document, policy->document, author,
                  [adopt, fail, done](const Result<ReloadReport> &report) {
                      if (!report)
                          return fail(report.error());
                      adopt();
                      done(report);
                  });
}

Status Console::openPolicy(const Options &options)
{
    PolicyDocument &document = m_workspace.policy();
    const Node &settings = m_workspace.gateway().settings();
    const std::string preset = settings.find("preset") ? settings["preset"].text : firstPreset;
    if (options.launch && options.launch->policy) {
        document.resume(options.launch->policy->document, shown(options.launch->settings.policyFile), preset);
        return success;
    }
    if (options.isDemo) {
        document.resume(Demo::policy(), {}, "demo");
        return success;
    }

    const QVariant last = m_workspace.preferences().value(lastPolicyFile, shown(settings["policy"].text));
    const QString path = options.launch ? QString() : last.toString();
    const Result<PolicyFile> policy = path.isEmpty() ? loadPreset(preset) : loadPolicy(path.toStdString());
    if (!policy) {
        document.resume(loadPreset(firstPreset)->document, {}, firstPreset);
        return policy.error();
    }
    document.resume(policy->document, path, preset);
    return success;
}

void Console::openDemo()
{
    m_window.setWindowTitle(QCoreApplication::translate("Console", "Headgate Demo"));
    m_window.setGatewayName(QCoreApplication::translate("Console", "The demo"));
    m_window.showDemoBanner(Demo::policy());
    m_demo = std::make_unique<Demo>(m_control->monitoring());
    Node settings = m_workspace.gateway().settings();
    if (const Status prepared = m_demo->prepare(settings))
        m_workspace.gateway().setSettings(settings);
    else
        m_workspace.notices().fail(shown(prepared.error().text()));
}

void Console::keepFirstPolicy()
{
    QString path = m_workspace.stateFolder() + "/policy.json";
    for (int number = 2; QFile::exists(path); ++number)
        path = m_workspace.stateFolder() + QString("/policy-%1.json").arg(number);
    m_workspace.policy().store().saveAs(path);
    m_settingsStore.save(m_workspace.gateway().settings());
}

} // namespace headgate
