#include "core/manage/runtime/local_control.h"

#include "core/manage/control/api_key_control.h"
#include "core/manage/control/ban_control.h"
#include "core/manage/control/usage_reports.h"
#include "core/manage/runtime/runtime.h"
#include "core/proxy/net/tls.h"

#include <QThread>

namespace headgate {

namespace {

/// Carries calls to the runtime's thread, and their answers back.
struct Bridge {
    template <typename T>
    Callback<T> bringingBack(const Callback<T> &done)
    {
        return [this, done](Result<T> answer) {
            QMetaObject::invokeMethod(
                &here, [done, answer = std::move(answer)]() mutable { done(std::move(answer)); });
        };
    }

    void post(std::function<void()> call) { QMetaObject::invokeMethod(&there, std::move(call)); }

    QThread thread;
    QObject here;
    QObject there;
    std::unique_ptr<Runtime> runtime; ///< Of that thread.
};

struct LocalLifecycle final : Lifecycle {
    explicit LocalLifecycle(Bridge &shared) : bridge(shared) {}

    void start(const Node &settings, const Node &policy, Done done) override
    {
        bridge.post([this, settings, policy, back = bridge.bringingBack(done)] {
            bridge.runtime->start(settings, policy, back);
        });
    }

    void reload(const Node &settings, const Node &policy, const Author &author,
                Callback<ReloadReport> done) override
    {
        bridge.post([this, settings, policy, author, back = bridge.bringingBack(done)] {
            bridge.runtime->reload(settings, policy, author, back);
        });
    }
    void noteFailedReload(const std::string &cause) override
    {
        bridge.post([this, cause] { bridge.runtime->noteFailedReload(cause); });
    }
    void reopenAccessLog() override
    {
        bridge.post([this] { bridge.runtime->reopenAccessLog(); });
    }
    void stop() override
    {
        bridge.post([this] { bridge.runtime->stop(); });
    }

    void setAdminUrl(const std::string &url) override
    {
        bridge.post([this, url] { bridge.runtime->setAdminUrl(url); });
    }

    Bridge &bridge;
};

template <typename Interface, Interface &(Control::*Part)()>
class Forwarder : public Interface {
public:
    explicit Forwarder(Bridge &bridge) : m_bridge(bridge) {}

protected:
    template <typename Method, typename T, typename... Arguments>
    void forward(Method method, const Callback<T> &done, const Arguments &...arguments)
    {
        m_bridge.post([this, method, back = m_bridge.bringingBack(done), arguments...] {
            ((*m_bridge.runtime.*Part)().*method)(arguments..., back);
        });
    }

private:
    Bridge &m_bridge;
};

struct LocalMonitoring final : Forwarder<Monitoring, &Control::monitoring> {
    using Forwarder::Forwarder;
    void listNodes(Callback<std::vector<FleetNode>> done) override { forward(&Monitoring::listNodes, done); }
    void listRoutes(Callback<std::vector<SeenRoute>> done) override
    {
        forward(&Monitoring::listRoutes, done);
    }
    void readSeries(const SeriesQuery &query, Callback<Series> done) override
    {
        forward(&Monitoring::readSeries, done, query);
    }
};

struct LocalReports final : Forwarder<Reports, &Control::reports> {
    using Forwarder::Forwarder;
    void readAttention(Callback<Attention> done) override { forward(&Reports::readAttention, done); }
    void readTraffic(const TimeRange &range, Callback<TrafficReport> done) override
    {
        forward(&Reports::readTraffic, done, range);
    }
    void readAnswers(const TimeRange &range, Callback<AnswerReport> done) override
    {
        forward(&Reports::readAnswers, done, range);
    }
    void listClients(const ClientQuery &query, Callback<ClientPage> done) override
    {
        forward(&Reports::listClients, done, query);
    }
    void readClient(const ClientReportQuery &query, Callback<ClientReport> done) override
    {
        forward(&Reports::readClient, done, query);
    }
    void listKeys(const KeyQuery &query, Callback<KeyPage> done) override
    {
        forward(&Reports::listKeys, done, query);
    }
    void listEvents(const EventQuery &query, Callback<std::vector<Event>> done) override
    {
        forward(&Reports::listEvents, done, query);
    }
    void searchEvents(const EventSearch &search, Callback<EventReport> done) override
    {
        forward(&Reports::searchEvents, done, search);
    }
};

struct LocalPolicy final : Forwarder<PolicyControl, &Control::policy> {
    using Forwarder::Forwarder;
    void applyPolicy(const Node &policy, const Author &author, Done done) override
    {
        forward(&PolicyControl::applyPolicy, done, policy, author);
    }
    void readPolicy(Callback<VersionedPolicy> done) override { forward(&PolicyControl::readPolicy, done); }
    void replacePolicy(const VersionedPolicy &change, const Author &author,
                       Callback<VersionedPolicy> done) override
    {
        forward(&PolicyControl::replacePolicy, done, change, author);
    }
};

struct LocalActions final : Forwarder<ActionControl, &Control::actions> {
    using Forwarder::Forwarder;
    void listActions(Callback<std::vector<KeyAction>> done) override
    {
        forward(&ActionControl::listActions, done);
    }
    void takeAction(const KeyAction &action, Callback<KeyAction> done) override
    {
        forward(&ActionControl::takeAction, done, action);
    }
    void undoAction(std::int64_t id, const Author &author, Done done) override
    {
        forward(&ActionControl::undoAction, done, id, author);
    }
};

struct LocalApiKeys final : Forwarder<ApiKeyControl, &Control::apiKeys> {
    using Forwarder::Forwarder;

    void listApiKeys(const ApiKeyQuery &query, Callback<ApiKeyPage> done) override
    {
        forward(&ApiKeyControl::listApiKeys, done, query);
    }
    void issueApiKey(const NewApiKey &key, const Author &author, Callback<IssuedApiKey> done) override
    {
        forward(&ApiKeyControl::issueApiKey, done, key, author);
    }
    void importApiKeys(const ApiKeyImport &import, const Author &author,
                       Callback<ApiKeysImported> done) override
    {
        forward(&ApiKeyControl::importApiKeys, done, import, author);
    }
    void expireApiKey(const std::string &id, const ApiKeyExpiry &expiry, const Author &author,
                      Callback<ApiKey> done) override
    {
        forward(&ApiKeyControl::expireApiKey, done, id, expiry, author);
    }
    void revokeApiKey(const std::string &id, const Author &author, Callback<ApiKey> done) override
    {
        forward(&ApiKeyControl::revokeApiKey, done, id, author);
    }
};

struct LocalUsage final : Forwarder<UsageReports, &Control::usage> {
    using Forwarder::Forwarder;

    void readUsage(const UsageQuery &query, Callback<UsagePage> done) override
    {
        forward(&UsageReports::readUsage, done, query);
    }
};

struct LocalBans final : Forwarder<BanControl, &Control::bans> {
    using Forwarder::Forwarder;

    void listBans(const BanQuery &query, Callback<BanPage> done) override
    {
        forward(&BanControl::listBans, done, query);
    }
    void liftBan(const BannedKey &ban, const Author &author, Done done) override
    {
        forward(&BanControl::liftBan, done, ban, author);
    }
};

struct LocalTuning final : Forwarder<Tuning, &Control::tuning> {
    using Forwarder::Forwarder;
    void explain(const TrialRequest &trial, Callback<Explanation> done) override
    {
        forward(&Tuning::explain, done, trial);
    }
    void setRecording(bool isOn, Done done) override { forward(&Tuning::setRecording, done, isOn); }
    void readRecording(std::uint64_t offset, Callback<RecordingPart> done) override
    {
        forward(&Tuning::readRecording, done, offset);
    }
    void keepRecentTraffic(bool isOn, Done done) override { forward(&Tuning::keepRecentTraffic, done, isOn); }
    void readRecentTraffic(std::uint64_t after, Callback<RecentTrafficPart> done) override
    {
        forward(&Tuning::readRecentTraffic, done, after);
    }
    void setCandidate(const Node &policy, Done done) override
    {
        forward(&Tuning::setCandidate, done, policy);
    }
    void readCandidate(Callback<Candidate> done) override { forward(&Tuning::readCandidate, done); }
    void promoteCandidate(const Author &author, Done done) override
    {
        forward(&Tuning::promoteCandidate, done, author);
    }
};

} // namespace

struct LocalControl::Parts {
    Bridge bridge;
    LocalLifecycle lifecycle{bridge};
    LocalMonitoring monitoring{bridge};
    LocalReports reports{bridge};
    LocalPolicy policy{bridge};
    LocalActions actions{bridge};
    LocalTuning tuning{bridge};
    LocalApiKeys apiKeys{bridge};
    LocalUsage usage{bridge};
    LocalBans bans{bridge};
};

LocalControl::LocalControl(const Clock &clock, const std::string &stateFolder,
                           const std::function<void(Serving &, Monitor &)> &makePast)
    : m_parts(std::make_unique<Parts>())
{
    Bridge &bridge = m_parts->bridge;
    bridge.thread.setObjectName("runtime");
    bridge.there.moveToThread(&bridge.thread);
    bridge.thread.start();
    bridge.post([this, &bridge, &clock, stateFolder, makePast] {
        bridge.runtime = std::make_unique<Runtime>(clock, Runtime::Options{.stateFolder = stateFolder,
                                                                           .isWatched = true,
                                                                           .keepsRecentTraffic = true,
                                                                           .makePast = makePast});
        const auto passOn = [](auto &from, auto &to, auto... signal) {
            (QObject::connect(&from, signal, &to, signal), ...);
        };
        passOn(bridge.runtime->monitoring(), m_parts->monitoring, &Monitoring::statusChanged,
               &Monitoring::activityReported, &Monitoring::warned);
        passOn(bridge.runtime->policy(), m_parts->policy, &PolicyControl::policyReplaced);
        passOn(bridge.runtime->actions(), m_parts->actions, &ActionControl::actionsChanged);
    });
}

LocalControl::~LocalControl()
{
    Bridge &bridge = m_parts->bridge;
    bridge.post([&bridge] {
        bridge.runtime.reset();
        releaseOpenSslOfThread();
        bridge.thread.quit();
    });
    bridge.thread.wait();
}

Lifecycle *LocalControl::lifecycle()
{
    return &m_parts->lifecycle;
}

Monitoring &LocalControl::monitoring()
{
    return m_parts->monitoring;
}

Reports &LocalControl::reports()
{
    return m_parts->reports;
}

PolicyControl &LocalControl::policy()
{
    return m_parts->policy;
}

ActionControl &LocalControl::actions()
{
    return m_parts->actions;
}

Tuning &LocalControl::tuning()
{
    return m_parts->tuning;
}

ApiKeyControl &LocalControl::apiKeys()
{
    return m_parts->apiKeys;
}

UsageReports &LocalControl::usage()
{
    return m_parts->usage;
}

BanControl &LocalControl::bans()
{
    return m_parts->bans;
}

} // namespace headgate
