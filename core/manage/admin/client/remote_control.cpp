#include "core/manage/admin/client/remote_control.h"

#include "core/manage/admin/client/remote_policy.h"
#include "core/manage/control/api_key_control.h"
#include "core/manage/control/ban_control.h"
#include "core/manage/control/usage_reports.h"

#include <QUrl>

namespace headgate {

namespace {

template <typename Interface>
struct Remote : Interface {
    explicit Remote(AdminClient &shared) : client(shared) {}
    AdminClient &client;
};

struct RemoteMonitoring final : Remote<Monitoring> {
    using Remote::Remote;

    void onEvent(std::string_view name, const Node &data)
    {
        if (name == "activity") {
            if (const Result<Activity> activity = fromNode<Activity>(data, UnknownFields::Ignore))
                Q_EMIT activityReported(*activity);
        } else if (name == "status") {
            if (const Result<GatewayStatus> status = fromNode<GatewayStatus>(data, UnknownFields::Ignore))
                Q_EMIT statusChanged(*status);
        } else if (name == "warning") {
            Q_EMIT warned(QString::fromStdString(data["message"].text));
        }
    }

    void listNodes(Callback<std::vector<FleetNode>> done) override
    {
        client.call("GET", "/v1/nodes", {}, std::move(done));
    }

    void listRoutes(Callback<std::vector<SeenRoute>> done) override
    {
        client.call("GET", "/v1/routes", {}, std::move(done));
    }

    void readSeries(const SeriesQuery &query, Callback<Series> done) override
    {
        client.call("GET", withQuery("/v1/series", toNode(query)), {}, std::move(done));
    }
};

struct RemoteReports final : Remote<Reports> {
    using Remote::Remote;

    void readAttention(Callback<Attention> done) override
    {
        client.call("GET", "/v1/attention", {}, std::move(done));
    }

    void readTraffic(const TimeRange &range, Callback<TrafficReport> done) override
    {
        client.call("GET", withQuery("/v1/traffic", toNode(range)), {}, std::move(done));
    }

    void readAnswers(const TimeRange &range, Callback<AnswerReport> done) override
    {
        client.call("GET", withQuery("/v1/answers", toNode(range)), {}, std::move(done));
    }

    void listClients(const ClientQuery &query, Callback<ClientPage> done) override
    {
        // A search may be an API key, which does not belong in a URL.
        client.call("POST", "/v1/clients/search", toNode(query), std::move(done));
    }

    void readClient(const ClientReportQuery &query, Callback<ClientReport> done) override
    {
        client.call("GET", withQuery("/v1/client", toNode(query)), {}, std::move(done));
    }

    void listKeys(const KeyQuery &query, Callback<KeyPage> done) override
    {
        client.call("GET", withQuery("/v1/keys", toNode(query)), {}, std::move(done));
    }

    void listEvents(const EventQuery &query, Callback<std::vector<Event>> done) override
    {
        client.call("GET", withQuery("/v1/events", toNode(query)), {}, std::move(done));
    }

    void searchEvents(const EventSearch &search, Callback<EventReport> done) override
    {
        client.call("GET", withQuery("/v1/events/search", toNode(search)), {}, std::move(done));
    }
};

struct RemoteActions final : Remote<ActionControl> {
    using Remote::Remote;

    void announce() { Q_EMIT actionsChanged(); }

    void listActions(Callback<std::vector<KeyAction>> done) override
    {
        client.call("GET", "/v1/actions", {}, std::move(done));
    }

    void takeAction(const KeyAction &action, Callback<KeyAction> done) override
    {
        // A gateway of the first release refuses these two in a body, and passes over a query.
        Node body = toNode(action);
        body.remove("actor");
        body.remove("reason");
        client.call("POST", withQuery("/v1/actions", toNode(Author{action.actor, action.reason})), body,
                    std::move(done));
    }

    void undoAction(std::int64_t id, const Author &author, Done done) override
    {
        client.call("DELETE", withQuery(concat("/v1/actions/", id), toNode(author)), {}, std::move(done));
    }
};

struct RemoteApiKeys final : Remote<ApiKeyControl> {
    using Remote::Remote;

    static std::string targetOf(const std::string &id, const Author &author)
    {
        return withQuery("/v1/api-keys/" + QUrl::toPercentEncoding(QString::fromStdString(id)).toStdString(),
                         toNode(author));
    }

    void listApiKeys(const ApiKeyQuery &query, Callback<ApiKeyPage> done) override
    {
        // A search may be a secret, which does not belong in a URL.
        client.call("POST", "/v1/api-keys/search", toNode(query), std::move(done));
    }
    void issueApiKey(const NewApiKey &key, const Author &author, Callback<IssuedApiKey> done) override
    {
        client.call("POST", withQuery("/v1/api-keys", toNode(author)), toNode(key), std::move(done));
    }
    void importApiKeys(const ApiKeyImport &import, const Author &author,
                       Callback<ApiKeysImported> done) override
    {
        client.call("POST", withQuery("/v1/api-keys/import", toNode(author)), toNode(import),
                    std::move(done));
    }
    void expireApiKey(const std::string &id, const ApiKeyExpiry &expiry, const Author &author,
                      Callback<ApiKey> done) override
    {
        client.call("PATCH", targetOf(id, author), toNode(expiry), std::move(done));
    }
    void revokeApiKey(const std::string &id, const Author &author, Callback<ApiKey> done) override
    {
        client.call("DELETE", targetOf(id, author), {}, std::move(done));
    }
};

struct RemoteUsage final : Remote<UsageReports> {
    using Remote::Remote;

    void readUsage(const UsageQuery &query, Callback<UsagePage> done) override
    {
        client.call("GET", withQuery("/v1/usage", toNode(query)), {}, std::move(done));
    }
};

struct RemoteBans final : Remote<BanControl> {
    using Remote::Remote;

    void listBans(const BanQuery &query, Callback<BanPage> done) override
    {
        client.call("POST", "/v1/bans/search", toNode(query), std::move(done));
    }
    void liftBan(const BannedKey &ban, const Author &author, Done done) override
    {
        client.call("POST", withQuery("/v1/bans/lift", toNode(author)), toNode(ban), std::move(done));
    }
};

struct RemoteTuning final : Remote<Tuning> {
    using Remote::Remote;

    void explain(const TrialRequest &trial, Callback<Explanation> done) override
    {
        client.call("POST", "/v1/explain", toNode(trial), std::move(done));
    }

    void setRecording(bool isOn, Done done) override
    {
        client.call("PUT", "/v1/recording", Node::ofMap({{"isRecording", toNode(isOn)}}), std::move(done));
    }

    void readRecording(std::uint64_t offset, Callback<RecordingPart> done) override
    {
        client.call("GET", concat("/v1/recording?offset=", offset), {}, std::move(done));
    }

    void keepRecentTraffic(bool isOn, Done done) override
    {
        client.call("PUT", "/v1/recent-traffic", Node::ofMap({{"isOn", toNode(isOn)}}), std::move(done));
    }

    void readRecentTraffic(std::uint64_t after, Callback<RecentTrafficPart> done) override
    {
        client.call("GET", concat("/v1/recent-traffic?after=", after), {}, std::move(done));
    }

    void setCandidate(const Node &policy, Done done) override
    {
        if (policy.kind == Node::Kind::Null)
            client.call("DELETE", "/v1/candidate", {}, std::move(done));
        else
            client.call("PUT", "/v1/candidate", Node::ofMap({{"policy", policy}}), std::move(done));
    }

    void readCandidate(Callback<Candidate> done) override
    {
        client.call("GET", "/v1/candidate", {}, std::move(done));
    }

    void promoteCandidate(const Author &author, Done done) override
    {
        client.call("POST", withQuery("/v1/candidate/promote", toNode(author)), Node::ofMap(),
                    std::move(done));
    }
};

} // namespace

struct RemoteControl::Parts {
    explicit Parts(AdminClient &client)
        : monitoring(client), reports(client), policy(client), actions(client), tuning(client),
          apiKeys(client), usage(client), bans(client)
    {
    }

    RemoteMonitoring monitoring;
    RemoteReports reports;
    RemotePolicy policy;
    RemoteActions actions;
    RemoteTuning tuning;
    RemoteApiKeys apiKeys;
    RemoteUsage usage;
    RemoteBans bans;
};

RemoteControl::RemoteControl(AdminAccess access)
    : m_client(std::move(access)), m_parts(std::make_unique<Parts>(m_client)),
      m_stream(m_client, [this](std::string_view name, const Node &data) { onEvent(name, data); })
{
}

RemoteControl::~RemoteControl() = default;

void RemoteControl::onEvent(std::string_view name, const Node &data)
{
    m_parts->monitoring.onEvent(name, data);
    // Each stream begins with a status, and anything may have changed since the last stream.
    if (name == "policy" || name == "status")
        m_parts->policy.refreshPolicy();
    if (name == "actions" || name == "status")
        m_parts->actions.announce();
}

void RemoteControl::readStatus(Callback<GatewayStatus> done)
{
    m_client.call("GET", "/v1/status", {}, std::move(done));
}

void RemoteControl::reload(const ReloadRequest &request, const Author &author, Callback<ReloadReport> done)
{
    m_client.call("POST", withQuery("/v1/reload", toNode(author)), toNode(request), std::move(done));
}

Monitoring &RemoteControl::monitoring()
{
    return m_parts->monitoring;
}

Reports &RemoteControl::reports()
{
    return m_parts->reports;
}

PolicyControl &RemoteControl::policy()
{
    return m_parts->policy;
}

ActionControl &RemoteControl::actions()
{
    return m_parts->actions;
}

Tuning &RemoteControl::tuning()
{
    return m_parts->tuning;
}

ApiKeyControl &RemoteControl::apiKeys()
{
    return m_parts->apiKeys;
}

UsageReports &RemoteControl::usage()
{
    return m_parts->usage;
}

BanControl &RemoteControl::bans()
{
    return m_parts->bans;
}

} // namespace headgate
