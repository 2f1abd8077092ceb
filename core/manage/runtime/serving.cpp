#include "core/manage/runtime/serving.h"

#include "core/config/policy/policy_reader.h"
#include "core/proxy/net/platform.h"

#include <QRandomGenerator>
#include <QSysInfo>

namespace headgate {

namespace {

/// For how long the counters of `policy` must now be kept, if they may empty more slowly than they did.
std::optional<Duration> longerLifeOf(const Policy &policy, const Snapshot &now, const Snapshot &before)
{
    const Policy *earlier = before.policyOfSpace(now.spaceOf(policy));
    const Quota &quota = policy.quota;
    if (!earlier || policy.billing)
        return std::nullopt;
    if (quota.algorithm != Algorithm::TokenBucket) {
        const int windows = quota.algorithm == Algorithm::Decay ? 4 : 1;
        return quota.window > earlier->quota.window ? std::optional(windows * quota.window) : std::nullopt;
    }
    // A bucket's pace is its limit, which each tier and each key may have for itself.
    if (quota == earlier->quota && policy.overrides == earlier->overrides &&
        now.file().document["tiers"] == before.file().document["tiers"])
        return std::nullopt;
    const Count windows = quota.limit > 0 ? (quota.burst + quota.limit - 1) / quota.limit : 1;
    return quota.window * std::clamp<Count>(windows, 1, std::max<Count>(longestDuration / quota.window, 1));
}

} // namespace

Serving::Serving(Settings settings, RedisConfig redis, const Options &options)
    : m_clock(options.clock), m_settings(std::move(settings)), m_hasStateFolder(!options.stateFolder.empty()),
      m_counters(options.counters), m_stores(std::move(redis), m_settings, m_clock),
      m_tap(m_clock, options.recentTraffic)
{
}

Serving::~Serving()
{
    m_gateway.reset();
    m_counters.detach();
}

Result<std::unique_ptr<Serving>> Serving::open(const Node &document, const Options &options)
{
    const Result<Settings> settings = readSettings(document);
    if (settings && settings->lacksUpstream())
        return Error{"there is no upstream: give the URL of the API to protect"};
    Result<GatewayConfig> config = settings ? GatewayConfig::from(*settings) : settings.error();
    Result<RedisConfig> redis = config ? RedisConfig::from(settings->redis) : config.error();
    if (!redis)
        return redis.error();

    raiseDescriptorLimit();
    returnLargeBuffersAtOnce();
    std::unique_ptr<Serving> serving(new Serving(*settings, *std::move(redis), options));
    Result<std::unique_ptr<KeyRing>> keys =
        KeyRing::open(settings->jwt, options.clock,
                      [self = serving.get(), onTrouble = options.onTrouble](const Status &fetched) {
                          if (fetched)
                              self->m_gateway->setTokenRules(self->m_keys->rules());
                          else
                              onTrouble(fetched.error().text());
                          self->m_hasFetchedKeys = true;
                      });
    if (!keys)
        return keys.error();
    serving->m_keys = *std::move(keys);
    serving->m_keys->setApiKeys(options.apiKeys);
    if (!settings->webhook.url.empty()) {
        auto webhook =
            Webhook::open(settings->webhook, options.clock, options.stateFolder, options.onTrouble);
        if (!webhook)
            return webhook.error();
        serving->m_webhook = *std::move(webhook);
    }
    if (const Status attached = options.counters.attach(serving->m_stores.memory()); !attached)
        return attached.error();
    serving->makeGateway(*std::move(config), options);
    return serving;
}

void Serving::makeGateway(GatewayConfig config, const Options &options)
{
    GatewayServices services{m_clock, m_stores.memory(), options.transport,
                             [this] { m_keys->noteUnknownKey(); }};
    services.recorder = &m_tap.recorder();
    if (m_stores.usesRedis())
        services.makeOwnStore = [this](EventLoop &loop) { return m_stores.connect(loop); };
    m_gateway = std::make_unique<Gateway>(std::move(config), std::move(services));
    m_gateway->setWatchingUsage(options.isWatched);
    m_gateway->setTokenRules(m_keys->rules());
}

Result<PolicyFile> Serving::readPolicy(const Node &document) const
{
    Result<PolicyFile> file = headgate::readPolicy(document);
    if (const Status bound = file ? checkUpstreams(*file, m_settings.upstreamNames()) : file.error(); !bound)
        return bound.error();
    return file;
}

void Serving::setSnapshot(std::shared_ptr<const Snapshot> snapshot)
{
    const std::shared_ptr<const Snapshot> before = std::exchange(m_snapshot, std::move(snapshot));
    m_tap.setLivePolicy(m_snapshot);
    m_gateway->setSnapshot(m_snapshot);
    m_usage.setSnapshot(m_snapshot);
    for (const Policy &policy : m_snapshot->file().policies) {
        if (const std::optional<Duration> life =
                before ? longerLifeOf(policy, *m_snapshot, *before) : std::nullopt)
            m_stores.store().keep(m_snapshot->spaceOf(policy), *life, m_clock.now());
    }
}

void Serving::setOverlaid(std::shared_ptr<const Snapshot> snapshot)
{
    m_snapshot = std::move(snapshot);
    m_tap.noteKeyAction();
    m_gateway->setSnapshot(m_snapshot);
    m_usage.setOverlaid(m_snapshot);
}

bool Serving::isReady() const
{
    return (m_hasFetchedKeys || !m_keys->fetches()) &&
           (!m_stores.usesRedis() || m_stores.health().has_value());
}

Result<std::vector<std::string>> Serving::listen()
{
    const Result<std::vector<Endpoint>> addresses = m_gateway->listen();
    if (!addresses)
        return addresses.error();
    std::vector<std::string> urls;
    urls.reserve(addresses->size());
    for (std::size_t i = 0; i < addresses->size(); ++i)
        urls.push_back((m_settings.listeners[i].certificateFile.empty() ? "http://" : "https://") +
                       (*addresses)[i].text());

    FleetNode &self = m_nodes.self();
    self.id = QString::asprintf("%016llx", QRandomGenerator::system()->generate64()).toStdString();
    self.name = m_settings.nodeName.empty()
                    ? concat(QSysInfo::machineHostName().toStdString(), ':', addresses->front().port)
                    : m_settings.nodeName;
    self.urls = urls;
    self.startedAt = m_clock.wallTime();
    return urls;
}

void Serving::drain()
{
    m_nodes.leave();
    m_gateway->drain();
    m_drainDeadline = m_clock.now() + m_settings.timeouts.drain;
}

bool Serving::isDrained()
{
    return m_drainDeadline && (m_gateway->isDrained() || m_clock.now() >= *m_drainDeadline);
}

} // namespace headgate
