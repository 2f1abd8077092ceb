#include "core/manage/runtime/runtime.h"

#include "core/manage/runtime/monitor.h"
#include "core/proxy/net/platform.h"

#include <QDir>
#include <QTimer>

namespace headgate {
namespace {

using State = GatewayStatus::State;

constexpr auto tickInterval = 100ms;
constexpr int ticksPerPoll = 5;

} // namespace

Runtime::Runtime(const Clock &clock, Options options)
    : m_clock(clock), m_options(std::move(options)), m_recordingFile(fileInState("recording")),
      m_monitor(std::make_unique<Monitor>(clock, fileInState("history.sqlite"),
                                          [this](const std::string &trouble) { warn(trouble); })),
      m_ticker(std::make_unique<QTimer>())
{
    if (!m_options.stateFolder.empty())
        QDir().mkpath(QString::fromStdString(m_options.stateFolder));
    // Nobody is connected to the signals yet.
    const auto warnSoon = [this](const std::string &text) {
        QTimer::singleShot(0, this, [this, text] { warn(text); });
    };
    m_actions = std::make_unique<KeyActions>(clock, m_options.stateFolder,
                                             KeyActions::Listener{[this] { onActionsChanged(); }, warnSoon});
    m_ticker->callOnTimeout([this] { tick(); });
}

Runtime::~Runtime() = default;

std::string Runtime::fileInState(std::string_view name) const
{
    return m_options.stateFolder.empty() ? "" : concat(m_options.stateFolder, '/', name);
}

void Runtime::start(const Node &settings, const Node &policy, Done done)
{
    if (m_serving)
        return done(Error{"the gateway is already running"});
    if (const Status prepared = prepare(settings, policy); !prepared) {
        m_serving.reset();
        return done(prepared);
    }
    m_onStarted = std::move(done);
    setState(State::Starting);
    m_serving->hasTriedKeys = !m_serving->keys->fetches();
    m_serving->keys->refreshIfDue();
    listenIfReady();
}

Status Runtime::prepare(const Node &settingsDocument, const Node &policy)
{
    const Result<Settings> settings = readSettings(settingsDocument);
    if (settings && settings->lacksUpstream())
        return Error{"there is no upstream: give the URL of the API to protect"};
    Result<GatewayConfig> config = settings ? GatewayConfig::from(*settings) : settings.error();
    if (!config)
        return config.error();
    Result<std::unique_ptr<KeyRing>> keys =
        KeyRing::open(settings->jwt, m_clock, [this](const Status &fetched) { onKeysFetched(fetched); });
    if (!keys)
        return keys.error();

    Result<RedisConfig> redis = RedisConfig::from(settings->redis);
    if (!redis)
        return redis.error();

    raiseDescriptorLimit();
    returnLargeBuffersAtOnce();
    m_serving = std::make_unique<Serving>(*settings, *std::move(redis), m_clock);
    m_serving->keys = *std::move(keys);
    GatewayServices services{m_clock, m_serving->memory, m_options.transport,
                             [ring = m_serving->keys.get()] { ring->noteUnknownKey(); }};
    services.recorder = &m_serving->tap.recorder();
    if (m_serving->redis) {
        services.makeOwnStore = [serving = m_serving.get()](EventLoop &loop) {
            return std::make_unique<RedisStore>(loop, serving->redisConfig, serving->memory,
                                                serving->redisHealth);
        };
    }
    m_serving->gateway = std::make_unique<Gateway>(*std::move(config), std::move(services));
    m_serving->gateway->setWatchingUsage(m_options.isWatched);
    m_serving->gateway->setTokenRules(m_serving->keys->rules());
    m_status.upstream = settings->mainUpstream();
    if (Status adopted = adoptPolicy(policy); !adopted)
        return adopted;
    resumeChanges();
    if (settings->recording.file.empty())
        return success;
    m_recordingFile = settings->recording.file;
    return m_serving->tap.startRecording(m_recordingFile, settings->recording.maxBytes);
}

void Runtime::onKeysFetched(const Status &fetched)
{
    if (fetched)
        m_serving->gateway->setTokenRules(m_serving->keys->rules());
    else
        warn(fetched.error().text());
    m_serving->hasTriedKeys = true;
}

/// Until the first try at the key set is over, every token would look forged. Until that at Redis is, nobody
/// could say whether limits hold.
void Runtime::listenIfReady()
{
    if (m_status.state != State::Starting)
        return;
    if (!m_serving->hasTriedKeys || !m_serving->hasTriedRedis())
        return QTimer::singleShot(5ms, this, &Runtime::listenIfReady);
    followStoreHealth();
    const Result<std::vector<Endpoint>> addresses = m_serving->gateway->listen();
    if (!addresses) {
        m_serving.reset();
        setState(State::Stopped);
        return std::exchange(m_onStarted, {})(addresses.error());
    }
    for (std::size_t i = 0; i < addresses->size(); ++i)
        m_status.urls.push_back(
            (m_serving->settings.listeners[i].certificateFile.empty() ? "http://" : "https://") +
            (*addresses)[i].text());
    m_ticker->start(tickInterval);
    setState(State::Serving);
    std::exchange(m_onStarted, {})(success);
}

void Runtime::followStoreHealth()
{
    using Health = GatewayStatus::StoreHealth;
    if (!m_serving->redis)
        return;
    if (const std::string warning = m_serving->redis->evictionWarning();
        std::exchange(m_serving->evictionWarning, warning) != warning && !warning.empty())
        warn(warning);
    const std::optional<Status> health = m_serving->redisHealth.overall();
    if (!health)
        return;
    const std::pair now(*health ? Health::Healthy : Health::Faulty, *health ? "" : health->error().message);
    if (now == std::pair(m_status.storeHealth, m_status.storeDetail))
        return;
    std::tie(m_status.storeHealth, m_status.storeDetail) = now;
    Q_EMIT statusChanged(m_status);
}

void Runtime::stop()
{
    if (m_status.state != State::Serving && m_status.state != State::Starting)
        return;
    m_serving->gateway->drain();
    m_serving->drainDeadline = m_clock.now() + m_serving->settings.timeouts.drain;
    m_ticker->start(tickInterval);
    setState(State::Draining);
    if (m_onStarted)
        std::exchange(m_onStarted, {})(success);
}

void Runtime::tick()
{
    const bool isOver = m_status.state == State::Draining &&
                        (m_serving->gateway->isDrained() || m_clock.now() >= m_serving->drainDeadline);
    if (const Status recorded = m_serving->tap.drain(); !recorded)
        warn(recorded.error().text());
    const Activity activity = m_monitor->collect(*m_serving);
    Q_EMIT activityReported(activity);
    if (std::exchange(m_actionChangesInTick, 0) > 1)
        Q_EMIT actionsChanged();
    if (m_options.isWatched)
        m_monitor->keep(activity, *m_serving, m_actions->notes());
    if (isOver) {
        m_ticker->stop();
        m_serving.reset();
        return setState(State::Stopped);
    }
    m_serving->keys->refreshIfDue();
    // An action ends a tick early rather than late, so that a Retry-After which names its end comes true.
    if (const std::vector<ActionRecord> forgotten = m_actions->expire(tickInterval); m_serving->sharedActions)
        m_serving->sharedActions->forget(forgotten);
    followStoreHealth();
    if (++m_serving->ticks % ticksPerPoll == 0)
        m_serving->pollShared();
    m_serving->memory.sweepNextShard(m_clock.now());
    const MemoryStore::Statistics store = m_serving->memory.statistics();
    if (store.evicted + store.untracked > 0 && !std::exchange(m_serving->hasWarnedOfFullStore, true))
        warn("the store has reached maxKeys, and is dropping its emptiest counters");
}

void Runtime::listKeys(const KeyQuery &query, Callback<KeyPage> done)
{
    if (!m_serving)
        return done(KeyPage());
    // Quiet counters are read in full only for someone who looks at them.
    if (const Instant now = m_clock.now();
        !m_serving->allUsageReadAt || now - *m_serving->allUsageReadAt >= 1s) {
        m_serving->allUsageReadAt = now;
        m_serving->usage.makeAllDue();
        m_serving->refreshUsage(now);
    }
    done(m_serving->usage.keys(query, m_actions->notes()));
}

void Runtime::listRoutes(Callback<std::vector<SeenRoute>> done)
{
    done(m_monitor->routes().routes());
}

void Runtime::listEvents(const EventQuery &query, Callback<std::vector<Event>> done)
{
    m_monitor->history().events(query, std::move(done));
}

void Runtime::readSeries(const SeriesQuery &query, Callback<Series> done)
{
    m_monitor->history().series(query, m_clock.wallTime(), std::move(done));
}

void Runtime::warn(const std::string &text)
{
    Q_EMIT warned(QString::fromStdString(text));
}

void Runtime::setState(State state)
{
    m_status.state = state;
    if (state == State::Stopped)
        m_status = {};
    Q_EMIT statusChanged(m_status);
}

} // namespace headgate
