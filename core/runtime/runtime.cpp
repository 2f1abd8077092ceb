#include "core/runtime/runtime.h"

#include "core/gateway/gateway.h"
#include "core/limiter/memory_store.h"
#include "core/net/platform.h"
#include "core/policy/policy_reader.h"
#include "core/runtime/key_ring.h"
#include "core/telemetry/usage_tracker.h"

#include <QTimer>

namespace headgate {
namespace {

using State = GatewayStatus::State;

constexpr auto tickInterval = 100ms;
constexpr int ticksPerSample = 10;
constexpr std::size_t sharesPerSample = 6;

} // namespace

/// All that exists only between a start and a stop, each part before those that use it.
struct Runtime::Serving {
    explicit Serving(const Settings &chosen)
        : settings(chosen), store(chosen.mostKeys.value_or(MemoryStore::defaultMostKeys))
    {
    }

    Settings settings;
    MemoryStore store;
    UsageTracker usage{store};
    std::unique_ptr<KeyRing> keys;
    std::unique_ptr<Gateway> gateway;
    std::uint64_t ticks = 0;
    bool hasWarnedOfFullStore = false;
    Instant drainDeadline;
};

Runtime::Runtime(const Clock &clock, Observer observer, Transport transport)
    : m_clock(clock), m_observer(std::move(observer)), m_transport(transport),
      m_ticker(std::make_unique<QTimer>())
{
    m_ticker->callOnTimeout([this] { tick(); });
}

Runtime::~Runtime() = default;

void Runtime::start(const Settings &settings, PolicyFile policy, Control::Done done)
{
    if (m_serving)
        return done(Error{"the gateway is already running"});
    if (const Status prepared = prepare(settings, std::move(policy)); !prepared) {
        m_serving.reset();
        return done(prepared);
    }
    m_onStarted = std::move(done);
    setState(State::Starting);
    // Until the first try at the key set is over, every token would look forged.
    if (m_serving->keys->fetches())
        m_serving->keys->refreshIfDue();
    else
        listen();
}

Status Runtime::prepare(const Settings &settings, PolicyFile policy)
{
    if (settings.upstreams.empty())
        return Error{"there is no upstream: give the URL of the API to protect"};
    Result<GatewayConfig> config = GatewayConfig::from(settings);
    if (!config)
        return config.error();
    Result<std::unique_ptr<KeyRing>> keys =
        KeyRing::open(settings.jwt, m_clock, [this](const Status &fetched) { onKeysFetched(fetched); });
    if (!keys)
        return keys.error();

    raiseDescriptorLimit();
    m_serving = std::make_unique<Serving>(settings);
    m_serving->keys = *std::move(keys);
    const auto onUnknownKey = [ring = m_serving->keys.get()] { ring->noteUnknownKey(); };
    m_serving->gateway = std::make_unique<Gateway>(
        *std::move(config), GatewayServices{m_clock, m_serving->store, m_transport, onUnknownKey});
    m_serving->gateway->setWatchingUsage(static_cast<bool>(m_observer.onUsage));
    m_serving->gateway->setTokenRules(m_serving->keys->rules());
    return applyPolicy(std::move(policy));
}

void Runtime::onKeysFetched(const Status &fetched)
{
    if (fetched)
        m_serving->gateway->setTokenRules(m_serving->keys->rules());
    else
        m_observer.onWarning(fetched.error().text());
    // A failure to listen ends the key ring, which is the caller here.
    if (m_status.state == State::Starting)
        QTimer::singleShot(0, m_ticker.get(), [this] { listen(); });
}

void Runtime::listen()
{
    if (m_status.state != State::Starting)
        return;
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

Status Runtime::applyPolicy(PolicyFile policy)
{
    if (!m_serving)
        return success;
    if (Status bound = checkUpstreams(policy, m_serving->settings.upstreamNames()); !bound)
        return bound;
    if (policy.usesTokens && m_serving->keys->isEmpty())
        m_observer.onWarning(
            "the policy uses tokens, but the settings have no JWT key, so no token is valid");
    const auto snapshot = std::make_shared<const Snapshot>(std::move(policy));
    m_serving->gateway->setSnapshot(snapshot);
    m_serving->usage.setSnapshot(snapshot);
    return success;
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
    report();
    if (isOver) {
        m_ticker->stop();
        m_serving.reset();
        return setState(State::Stopped);
    }
    m_serving->keys->refreshIfDue();
    m_serving->store.sweepNextShard(m_clock.now());
}

void Runtime::report()
{
    Serving &serving = *m_serving;
    Activity activity{.time = m_clock.wallTime()};
    std::vector<Sighting> sightings;
    serving.gateway->collect(activity, sightings);
    m_observer.onActivity(activity);
    serving.usage.watch(std::move(sightings), m_clock.now());
    if (++serving.ticks % ticksPerSample != 0)
        return;

    const MemoryStore::Statistics store = serving.store.statistics();
    if (store.evicted + store.untracked > 0 && !std::exchange(serving.hasWarnedOfFullStore, true))
        m_observer.onWarning("the store has reached maxKeys, and is dropping its emptiest counters");
    if (m_observer.onUsage) {
        serving.usage.refresh(m_clock.now());
        UsageSample sample = serving.usage.sample(sharesPerSample);
        sample.time = activity.time;
        m_observer.onUsage(sample);
    }
}

void Runtime::setState(State state)
{
    m_status.state = state;
    if (state == State::Stopped)
        m_status.urls.clear();
    m_observer.onStatus(m_status);
}

} // namespace headgate
