#include "core/manage/runtime/runtime.h"

#include "core/base/host.h"
#include "core/config/policy/policy_reader.h"
#include "core/manage/runtime/api_key_keeper.h"
#include "core/manage/runtime/ban_keeper.h"
#include "core/manage/runtime/change_events.h"
#include "core/manage/runtime/reporter.h"
#include "core/manage/runtime/tuner.h"
#include "core/manage/runtime/usage_reporter.h"

#include <QDir>
#include <QSysInfo>
#include <QTimer>
#include <QUrl>

namespace headgate {

namespace {

using State = GatewayStatus::State;

constexpr auto tickInterval = 100ms;
constexpr int ticksPerPoll = 5;

/// Nobody reaches a node at 0.0.0.0.
std::string reachable(const std::string &listened)
{
    QUrl url(QString::fromStdString(listened));
    if (!isWildcardHost(url.host().toStdString()))
        return listened;
    url.setHost(QSysInfo::machineHostName());
    return url.toString().toStdString();
}

} // namespace

Runtime::Runtime(const Clock &clock, Options options)
    : m_clock(clock), m_options(std::move(options)), m_isMadeUp(m_options.makePast),
      m_ticker(std::make_unique<QTimer>())
{
    const std::string &folder = m_options.stateFolder;
    const auto inState = [&folder](std::string_view name) {
        return folder.empty() ? "" : concat(folder, '/', name);
    };
    if (!folder.empty())
        QDir().mkpath(QString::fromStdString(folder));
    m_monitor =
        std::make_unique<Monitor>(clock, m_isMadeUp ? "" : inState("history.sqlite"), m_options.isWatched);
    m_actions = std::make_unique<ActionKeeper>(clock, folder, *m_monitor);
    m_apiKeys = std::make_unique<ApiKeyKeeper>(clock, folder, *m_monitor);
    m_counters = std::make_unique<CounterKeeper>(clock, m_isMadeUp ? "" : inState("counters.sqlite"),
                                                 [this](const std::string &fault) { onSavingFault(fault); });
    m_names = std::make_unique<CounterNames>(clock, folder,
                                             [this](const std::string &text) { m_monitor->warnSoon(text); });
    m_usage = std::make_unique<UsageReporter>(clock, *m_monitor, *m_counters, *m_names);
    m_bans = std::make_unique<BanKeeper>(clock, *m_monitor);
    m_reporter = std::make_unique<Reporter>(clock, *m_monitor, m_actions->notes());
    m_policy =
        std::make_unique<PolicyKeeper>(clock, m_options.remembersPolicy ? inState("policy-change.json") : "",
                                       *m_actions, *m_names, *m_monitor);
    m_tuner = std::make_unique<Tuner>(clock, inState("recording"), m_options.keepsRecentTraffic, *m_policy);
    m_ticker->callOnTimeout([this] { tick(); });
}

Runtime::~Runtime()
{
    m_actions->blockSignals(true);
    end();
}

Monitoring &Runtime::monitoring()
{
    return *m_monitor;
}

Reports &Runtime::reports()
{
    return *m_reporter;
}

PolicyControl &Runtime::policy()
{
    return *m_policy;
}

ActionControl &Runtime::actions()
{
    return *m_actions;
}

Tuning &Runtime::tuning()
{
    return *m_tuner;
}

ApiKeyControl &Runtime::apiKeys()
{
    return *m_apiKeys;
}

UsageReports &Runtime::usage()
{
    return *m_usage;
}

BanControl &Runtime::bans()
{
    return *m_bans;
}

void Runtime::start(const Node &settings, const Node &policy, Done done)
{
    if (m_serving)
        return done(Error{"the gateway is already running"});
    if (const Status begun = begin(settings, policy); !begun) {
        end();
        return done(begun);
    }
    m_onStarted = std::move(done);
    m_status.upstream = m_serving->settings().mainUpstream();
    m_status.savesCounters = m_serving->hasStateFolder() && !m_isMadeUp;
    setState(State::Starting);
    m_serving->keys().refreshIfDue();
    listenIfReady();
}

Status Runtime::begin(const Node &settings, const Node &policy)
{
    Result<std::unique_ptr<Serving>> serving =
        Serving::open(settings, {m_clock, m_options.transport, m_options.isWatched, m_tuner->recentTraffic(),
                                 *m_counters, m_apiKeys->table(), m_options.stateFolder,
                                 [this](const std::string &text) { m_monitor->warn(text); }});
    if (!serving)
        return serving.error();
    m_serving = *std::move(serving);
    if (Status adopted = m_policy->begin(*m_serving, policy); !adopted)
        return adopted;
    m_monitor->begin(*m_serving, m_actions->notes());
    m_actions->begin(*m_serving);
    m_apiKeys->begin(*m_serving);
    m_policy->resumeChanges();
    pollFleet();
    Status recording = m_tuner->begin(*m_serving);
    if (recording && m_options.makePast) {
        const QSignalBlocker unreported(*m_monitor);
        std::exchange(m_options.makePast, {})(*m_serving, *m_monitor);
    }
    return recording;
}

void Runtime::end()
{
    m_ticker->stop();
    if (m_serving && !m_status.urls.empty())
        m_monitor->record(
            changeEvent(Event::Kind::Stopped, Author::ofThisUser(), joined(m_status.urls, ", ")));
    m_tuner->end();
    m_policy->end();
    m_monitor->end();
    m_actions->end();
    m_apiKeys->end();
    m_serving.reset();
}

void Runtime::listenIfReady()
{
    if (m_status.state != State::Starting)
        return;
    if (!m_serving->isReady() || m_policy->isAskingFleet() || m_actions->isAskingFleet() ||
        m_apiKeys->isAskingFleet())
        return QTimer::singleShot(5ms, m_ticker.get(), [this] { listenIfReady(); });
    followStores();
    if (const Status listens = m_serving->listen(); !listens) {
        end();
        setState(State::Stopped);
        return std::exchange(m_onStarted, {})(listens.error());
    }
    m_policy->forgetUndoneChange();
    describeServing();
    m_monitor->record(changeEvent(Event::Kind::Started, Author::ofThisUser(), joined(m_status.urls, ", ")));
    m_ticker->start(tickInterval);
    setState(State::Serving);
    std::exchange(m_onStarted, {})(success);
}

void Runtime::stop()
{
    if (m_status.state != State::Serving && m_status.state != State::Starting)
        return;
    m_serving->drain();
    m_ticker->start(tickInterval);
    setState(State::Draining);
    if (m_onStarted)
        std::exchange(m_onStarted, {})(success);
}

void Runtime::setAdminUrl(const std::string &url)
{
    m_adminUrl = reachable(url);
    if (m_status.state == State::Serving)
        announce();
}

void Runtime::announce()
{
    const std::string &stated = m_serving->settings().nodeAdminUrl;
    m_serving->nodes().self().adminUrl = stated.empty() ? m_adminUrl : stated;
    m_serving->nodes().renew();
}

void Runtime::describeServing()
{
    m_status.urls = m_serving->nodes().self().urls;
    m_status.listeners = m_serving->listeners();
    m_status.upstream = m_serving->settings().mainUpstream();
    m_status.accessLog = m_serving->accessLog().path();
    m_status.restartNeeded = m_serving->restartNeeded();
    announce();
}

void Runtime::reload(const Node &settings, const Node &policy, const Author &author,
                     Callback<ReloadReport> done)
{
    if (m_status.state != State::Serving)
        return done(Error{"the gateway is not serving"});
    const bool keepsPolicy = policy.kind == Node::Kind::Null;
    Result<LoadedSettings> loaded = LoadedSettings::from(settings);
    const Result<PolicyFile> file =
        loaded ? readPolicy(keepsPolicy ? m_policy->running() : policy) : loaded.error();
    if (!file)
        return done(file.error());
    if (const Status bound = checkBindings(*file, loaded->settings.bindings()); !bound)
        return done(keepsPolicy ? Error{"in the running policy, " + bound.error().message} : bound.error());
    const Node before = m_serving->settings().document;
    if (const Status reloaded = m_serving->reload(*std::move(loaded)); !reloaded)
        return done(reloaded.error());

    const bool undoesLiveChange = m_policy->hasLiveChange() && file->document != m_policy->running();
    m_monitor->followSettings(m_serving->settings().hasWatchers());
    m_monitor->record(reloadEvent(before, m_serving->settings().document, author));
    if (!keepsPolicy)
        std::ignore = m_policy->changePolicy(
            policy, PolicyKeeper::Origin::File,
            {author.actor, author.reason.empty() ? "the policy file was reloaded" : author.reason});
    describeServing();
    m_status.reloadFault.clear();
    m_monitor->report(m_status);
    done(ReloadReport{m_status.urls, m_status.restartNeeded, undoesLiveChange});
}

void Runtime::noteFailedReload(const std::string &cause)
{
    if (m_status.state != State::Serving)
        return;
    m_status.reloadFault = cause;
    m_monitor->report(m_status);
}

void Runtime::reopenAccessLog()
{
    if (m_serving)
        m_serving->accessLog().reopen(m_serving->gateway());
}

void Runtime::tick()
{
    const bool isOver = m_serving->isDrained();
    if (const Status recorded = m_serving->tap().drain(); !recorded)
        m_monitor->warn(recorded.error().text());
    m_monitor->collect();
    if (isOver) {
        end();
        return setState(State::Stopped);
    }
    m_serving->keys().refreshIfDue();
    m_actions->tick(tickInterval);
    m_usage->tick();
    m_serving->stores().sweep(m_clock.now());
    if (const std::string &fault = m_serving->accessLog().fault();
        std::exchange(m_status.accessLogFault, fault) != fault)
        m_monitor->report(m_status);
    followStores();
    if (++m_ticks % ticksPerPoll == 0)
        pollFleet();
    if (m_ticks % (NodeDirectory::renewal / tickInterval) == 0)
        m_serving->nodes().renew();
}

void Runtime::pollFleet()
{
    m_policy->poll();
    m_actions->poll();
    m_apiKeys->poll();
}

void Runtime::followStores()
{
    using Health = GatewayStatus::StoreHealth;
    for (const std::string &warning : m_serving->stores().takeWarnings())
        m_monitor->warn(warning);
    const std::optional<Status> health = m_serving->stores().health();
    if (!health)
        return;
    const std::pair now(*health ? Health::Healthy : Health::Faulty, *health ? "" : health->error().message);
    if (now == std::pair(m_status.storeHealth, m_status.storeDetail))
        return;
    std::tie(m_status.storeHealth, m_status.storeDetail) = now;
    m_monitor->report(m_status);
}

void Runtime::onSavingFault(const std::string &fault)
{
    if (!fault.empty())
        m_monitor->warn(fault);
    m_status.savingFault = fault;
    if (m_status.state != State::Stopped)
        m_monitor->report(m_status);
}

void Runtime::setState(State state)
{
    m_status.state = state;
    if (state == State::Stopped)
        m_status = {};
    m_monitor->report(m_status);
}

} // namespace headgate
