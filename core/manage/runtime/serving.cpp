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

Serving::Serving(LoadedSettings &loaded, const Options &options)
    : m_clock(options.clock), m_startedWith(loaded.settings), m_settings(loaded.settings),
      m_stateFolder(options.stateFolder), m_onTrouble(options.onTrouble), m_counters(options.counters),
      m_stores(std::move(loaded.redis), m_settings, m_clock),
      m_keys(std::move(loaded.keys), m_clock, [this](const Status &fetched) { onFetched(fetched); }),
      m_accessLog(m_clock, m_onTrouble), m_tap(m_clock, options.recentTraffic)
{
    m_keys.setApiKeys(options.apiKeys);
    setWebhook(std::move(loaded.webhook));
}

Serving::~Serving()
{
    m_gateway.reset();
    m_counters.detach();
}

Result<std::unique_ptr<Serving>> Serving::open(const Node &document, const Options &options)
{
    Result<LoadedSettings> loaded = LoadedSettings::from(document);
    if (!loaded)
        return loaded.error();
    raiseDescriptorLimit();
    returnLargeBuffersAtOnce();

    std::unique_ptr<Serving> serving(new Serving(*loaded, options));
    const std::string &logFile = loaded->settings.accessLogFile;
    const Result<AccessLogKeeper::Writer> log = serving->m_accessLog.open(logFile);
    if (const Status attached = log ? options.counters.attach(serving->m_stores.memory()) : log.error();
        !attached)
        return attached.error();
    serving->makeGateway(std::move(loaded->gateway), options);
    serving->m_accessLog.switchTo(logFile, *log, *serving->m_gateway);
    return serving;
}

Status Serving::reload(LoadedSettings loaded)
{
    const Result<AccessLogKeeper::Writer> log = m_accessLog.open(loaded.settings.accessLogFile);
    const Result<std::vector<Endpoint>> addresses =
        log ? m_gateway->reconfigure(std::move(loaded.gateway)) : log.error();
    if (!addresses)
        return addresses.error();

    // Nothing fails from here on.
    m_settings = std::move(loaded.settings);
    m_keys.setSources(std::move(loaded.keys));
    m_gateway->setTokenRules(m_keys.rules());
    m_keys.refreshIfDue();
    m_accessLog.switchTo(m_settings.accessLogFile, *log, *m_gateway);
    m_stores.takePasswordsOf(loaded.redis);
    setWebhook(std::move(loaded.webhook));
    describeListeners(*addresses);
    return success;
}

void Serving::onFetched(const Status &fetched)
{
    m_gateway->setTokenRules(m_keys.rules());
    m_hasFetchedKeys = true;
    for (const std::string &warning : m_keys.takeWarnings())
        m_onTrouble(warning);
    if (!fetched)
        m_onTrouble(fetched.error().text());
}

void Serving::setWebhook(std::optional<WebhookTarget> target)
{
    if (!target)
        m_webhook.reset();
    else if (m_webhook)
        m_webhook->redirect(m_settings.webhook.alerts, *std::move(target));
    else
        m_webhook = std::make_unique<Webhook>(m_settings.webhook.alerts, *std::move(target), m_clock,
                                              m_stateFolder, m_onTrouble);
}

void Serving::makeGateway(GatewayConfig config, const Options &options)
{
    GatewayServices services{m_clock, m_stores.memory(), options.transport,
                             [this] { return m_keys.askForFetch(); }};
    services.recorder = &m_tap.recorder();
    services.waitingRoom = &m_stores.memory().waitingRoom();
    if (m_stores.usesRedis())
        services.makeOwnStore = [this](EventLoop &loop) { return m_stores.connect(loop); };
    m_gateway = std::make_unique<Gateway>(std::move(config), std::move(services));
    m_gateway->setWatchingUsage(options.isWatched);
    m_gateway->setTokenRules(m_keys.rules());
}

Result<PolicyFile> Serving::readPolicy(const Node &document) const
{
    Result<PolicyFile> file = headgate::readPolicy(document);
    if (const Status bound = file ? checkBindings(*file, m_settings.bindings()) : file.error(); !bound)
        return bound.error();
    return file;
}

void Serving::setSnapshot(std::shared_ptr<const Snapshot> snapshot)
{
    const std::shared_ptr<const Snapshot> before = std::exchange(m_snapshot, std::move(snapshot));
    m_tap.setLivePolicy(m_snapshot);
    m_stores.forgetRefusals();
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
    m_stores.forgetRefusals();
    m_gateway->setSnapshot(m_snapshot);
    m_usage.setOverlaid(m_snapshot);
}

bool Serving::isReady() const
{
    return (m_hasFetchedKeys || !m_keys.fetches()) &&
           (!m_stores.usesRedis() || m_stores.health().has_value());
}

Status Serving::listen()
{
    const Result<std::vector<Endpoint>> addresses = m_gateway->listen();
    if (!addresses)
        return addresses.error();
    FleetNode &self = m_nodes.self();
    self.id = QString::asprintf("%016llx", QRandomGenerator::system()->generate64()).toStdString();
    self.startedAt = m_clock.wallTime();
    describeListeners(*addresses);
    return success;
}

void Serving::describeListeners(const std::vector<Endpoint> &addresses)
{
    FleetNode &self = m_nodes.self();
    self.name = m_settings.nodeName.empty()
                    ? concat(QSysInfo::machineHostName().toStdString(), ':', addresses.front().port)
                    : m_settings.nodeName;
    self.urls.clear();
    m_listeners.clear();
    for (const ListenerConfig &listener : m_gateway->config().listeners) {
        const std::string &url = self.urls.emplace_back((listener.tls ? "https://" : "http://") +
                                                        addresses.at(m_listeners.size()).text());
        m_listeners.push_back(
            {url, listener.decides, listener.hasProxyProtocol,
             listener.tls ? listener.tls->certificates() : std::vector<CertificateFacts>()});
        for (const CertificateFacts &certificate : m_listeners.back().certificates) {
            if (certificate.validUntil < m_clock.wallTime())
                m_onTrouble(concat(certificate.file, ": this certificate expired at ",
                                   formatIsoTime(certificate.validUntil)));
        }
    }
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
