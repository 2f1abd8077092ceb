#include "core/manage/admin/admin_routes.h"

#include "core/config/deployment/deployment.h"
#include "core/config/document/json.h"
#include "core/config/document/syntax.h"
#include "core/config/policy/lint.h"
#include "core/config/policy/policy_reader.h"
#include "core/manage/control/api_key_control.h"
#include "core/manage/control/ban_control.h"
#include "core/manage/control/usage_reports.h"

#include <QFile>

namespace headgate {
namespace {

struct PolicyBody {
    Node policy;
    static void fields(auto &self, auto &&visit) { visit("policy", self.policy); }
};

struct RecordingBody {
    bool isRecording = false;
    static void fields(auto &self, auto &&visit) { visit("isRecording", self.isRecording); }
};

struct RecordingQuery {
    std::uint64_t offset = 0;
    static void fields(auto &self, auto &&visit) { visit("offset", self.offset); }
};

struct SwitchBody {
    bool isOn = false;
    static void fields(auto &self, auto &&visit) { visit("isOn", self.isOn); }
};

struct RecentTrafficQuery {
    std::uint64_t after = 0;
    static void fields(auto &self, auto &&visit) { visit("after", self.after); }
};

/// An error with a place is the request's mistake. Any other is the gateway's state.
AdminReply failureOf(const Error &error)
{
    if (error.field == VersionedPolicy::conflict)
        return AdminReply::failure(409, {.message = error.message, .field = "version"});
    if (error.field == "id" || error.message == BannedKey::notBanned)
        return AdminReply::failure(404, error);
    return AdminReply::failure(error.field.empty() && !error.position ? 409 : 400, error);
}

template <typename T>
Callback<T> answering(const AdminRequest &request, std::function<std::string(const T &)> change = {})
{
    return [answer = request.answer, change = std::move(change)](const Result<T> &result) {
        AdminReply made = result ? AdminReply::of(toNode(*result)) : failureOf(result.error());
        if (result && change)
            made.change = change(*result);
        answer(std::move(made));
    };
}

Done changing(const AdminRequest &request, std::string change)
{
    return answering<std::monostate>(request,
                                     [change = std::move(change)](std::monostate) { return change; });
}

/// The caller's own word for who it is, with the address that it calls from.
Author authorOf(const AdminRequest &request, const Author &inBody = {})
{
    const Node query = parametersOf(request.query, {});
    const std::string &actor = inBody.actor.empty() ? query["actor"].text : inBody.actor;
    const std::string &reason = inBody.reason.empty() ? query["reason"].text : inBody.reason;
    return {actor.empty() ? request.client : concat(truncated(actor, 100), '@', request.client), reason};
}

/// A route that asks one question of the reports.
template <typename Query, typename Answer, void (Reports::*Ask)(const Query &, Callback<Answer>)>
void report(const AdminSubject &subject, const AdminRequest &request)
{
    if (const auto query = queryOf<Query>(request))
        (subject.control.reports().*Ask)(*query, answering<Answer>(request));
}

void readMetrics(const AdminSubject &subject, const AdminRequest &request)
{
    request.answer({200, subject.metrics(), "text/plain; version=0.0.4; charset=utf-8"});
}

void readDescription(const AdminSubject & /*subject*/, const AdminRequest &request)
{
    QFile file(":/openapi.yaml");
    file.open(QIODevice::ReadOnly);
    const Result<Node> description = readDocument(file.readAll().toStdString(), "openapi.yaml");
    request.answer(description ? AdminReply{200, writeJson(*description)}
                               : AdminReply::failure(500, description.error()));
}

void readStatus(const AdminSubject &subject, const AdminRequest &request)
{
    request.answer(AdminReply::of(toNode(request.isReadOnly ? forReadOnly(subject.status) : subject.status)));
}

void reload(const AdminSubject &subject, const AdminRequest &request)
{
    if (const auto asked = request.body.empty() ? ReloadRequest() : bodyOf<ReloadRequest>(request))
        subject.reload(*asked, authorOf(request), [request](const Result<ReloadReport> &report) {
            // Whatever is wrong is in the gateway's own files, and not in this request.
            answering<ReloadReport>(request, [](const ReloadReport &) { return "reloaded the gateway"; })(
                report ? report : Error{report.error().text()});
        });
}

/// A policy may name a client by its API key, with which a reader could spend that client's quota.
template <typename T>
Callback<T> answeringWithPolicy(const AdminRequest &request)
{
    return [request](Result<T> found) {
        if (const Result<PolicyFile> file = found && request.isReadOnly ? readPolicy(found->policy) : Error())
            found->policy = withoutSecrets(*file);
        answering<T>(request)(std::move(found));
    };
}

void readRunningPolicy(const AdminSubject &subject, const AdminRequest &request)
{
    subject.control.policy().readPolicy(answeringWithPolicy<VersionedPolicy>(request));
}

void replacePolicy(const AdminSubject &subject, const AdminRequest &request)
{
    if (const auto change = bodyOf<VersionedPolicy>(request, {"version", "policy"})) {
        subject.control.policy().replacePolicy(
            *change, authorOf(request),
            answering<VersionedPolicy>(request, [before = change->version](const auto &now) {
                return concat("replaced the policy ", before, " with ", now.version);
            }));
    }
}

void validatePolicy(const AdminSubject &subject, const AdminRequest &request)
{
    auto body = bodyOf<PolicyBody>(request, {"policy"});
    const auto file = body ? orRefuse(request, readPolicy(std::move(body->policy))) : std::nullopt;
    if (!file || !orRefuse(request, checkBindings(*file, subject.bindings)))
        return;
    Node warnings = Node::ofList();
    for (const Error &warning : lint(*file))
        warnings.children.push_back(nodeOf(warning));
    request.answer(AdminReply::of(Node::ofMap({{"warnings", warnings}})));
}

void explain(const AdminSubject &subject, const AdminRequest &request)
{
    if (const auto trial = bodyOf<TrialRequest>(request))
        subject.control.tuning().explain(*trial, answering<Explanation>(request));
}

void readAttention(const AdminSubject &subject, const AdminRequest &request)
{
    subject.control.reports().readAttention(answering<Attention>(request));
}

void searchClients(const AdminSubject &subject, const AdminRequest &request)
{
    if (const auto query = bodyOf<ClientQuery>(request))
        subject.control.reports().listClients(*query, answering<ClientPage>(request));
}

void listNodes(const AdminSubject &subject, const AdminRequest &request)
{
    subject.control.monitoring().listNodes(answering<std::vector<FleetNode>>(request));
}

void listRoutes(const AdminSubject &subject, const AdminRequest &request)
{
    subject.control.monitoring().listRoutes(answering<std::vector<SeenRoute>>(request));
}

void readSeries(const AdminSubject &subject, const AdminRequest &request)
{
    if (const auto query = queryOf<SeriesQuery>(request))
        subject.control.monitoring().readSeries(*query, answering<Series>(request));
}

/// With a `file`, the keys that it takes for secrets are hidden.
void answerWithActions(Control &control, const AdminRequest &request, std::shared_ptr<const PolicyFile> file)
{
    control.actions().listActions(
        [answer = request.answer, file = std::move(file)](const Result<std::vector<KeyAction>> &actions) {
            if (!actions)
                return answer(failureOf(actions.error()));
            // One tree of them all would take ten times the memory of its text.
            std::string list = "[";
            for (const KeyAction &action : *actions)
                append(list, list.size() == 1 ? "" : ",",
                       writeCompactJson(toNode(file ? withoutSecret(action, *file) : action)));
            answer({200, std::move(list) + "]\n"});
        });
}

void listActions(const AdminSubject &subject, const AdminRequest &request)
{
    if (!request.isReadOnly)
        return answerWithActions(subject.control, request, nullptr);
    subject.control.policy().readPolicy(
        [&control = subject.control, request](const Result<VersionedPolicy> &running) {
            Result<PolicyFile> file = running ? readPolicy(running->policy) : running.error();
            if (!file)
                return request.answer(failureOf(file.error()));
            answerWithActions(control, request, std::make_shared<const PolicyFile>(*std::move(file)));
        });
}

void takeAction(const AdminSubject &subject, const AdminRequest &request)
{
    auto action = bodyOf<KeyAction>(request, {"kind", "key"});
    if (!action)
        return;
    if (action->until)
        return request.answer(AdminReply::failure(
            400, {.message = R"(the gateway sets "until": give a "duration")", .field = "until"}));
    const Author author = authorOf(request, {action->actor, action->reason});
    action->actor = author.actor;
    action->reason = author.reason;
    subject.control.actions().takeAction(*action, answering<KeyAction>(request, [](const KeyAction &taken) {
        return concat("took the key action ", taken.id, " (", nameOfValue(taken.kind),
                      taken.policy.empty() ? "" : " in " + inQuotes(taken.policy), ')');
    }));
}

void undoAction(const AdminSubject &subject, const AdminRequest &request)
{
    const std::optional<std::int64_t> id = parseInteger(request.id);
    if (!id)
        return request.answer(
            AdminReply::failure(400, {.message = R"("id" must be a whole number)", .field = "id"}));
    subject.control.actions().undoAction(*id, authorOf(request),
                                         changing(request, concat("undid the key action ", *id)));
}

void readUsage(const AdminSubject &subject, const AdminRequest &request)
{
    if (const auto query = queryOf<UsageQuery>(request))
        subject.control.usage().readUsage(*query, answering<UsagePage>(request));
}

void listBans(const AdminSubject &subject, const AdminRequest &request)
{
    if (const auto query = request.body.empty() ? queryOf<BanQuery>(request) : bodyOf<BanQuery>(request))
        subject.control.bans().listBans(*query, answering<BanPage>(request));
}

void liftBan(const AdminSubject &subject, const AdminRequest &request)
{
    if (const auto ban = bodyOf<BannedKey>(request, {"policy", "key"}))
        subject.control.bans().liftBan(*ban, authorOf(request),
                                       changing(request, "lifted a ban of " + inQuotes(ban->policy)));
}

void listApiKeys(const AdminSubject &subject, const AdminRequest &request)
{
    if (const auto query = queryOf<ApiKeyQuery>(request))
        subject.control.apiKeys().listApiKeys(*query, answering<ApiKeyPage>(request));
}

void searchApiKeys(const AdminSubject &subject, const AdminRequest &request)
{
    if (const auto query = bodyOf<ApiKeyQuery>(request))
        subject.control.apiKeys().listApiKeys(*query, answering<ApiKeyPage>(request));
}

void issueApiKey(const AdminSubject &subject, const AdminRequest &request)
{
    if (const auto key = bodyOf<NewApiKey>(request, {"tenant"}))
        subject.control.apiKeys().issueApiKey(
            *key, authorOf(request), answering<IssuedApiKey>(request, [](const IssuedApiKey &issued) {
                return "issued the API key " + issued.key.id;
            }));
}

void importApiKeys(const AdminSubject &subject, const AdminRequest &request)
{
    if (const auto import = bodyOf<ApiKeyImport>(request, {"keys"}))
        subject.control.apiKeys().importApiKeys(
            *import, authorOf(request),
            answering<ApiKeysImported>(request, [](const ApiKeysImported &imported) {
                return concat("imported ", imported.added, " API keys");
            }));
}

void expireApiKey(const AdminSubject &subject, const AdminRequest &request)
{
    if (const auto expiry = bodyOf<ApiKeyExpiry>(request))
        subject.control.apiKeys().expireApiKey(request.id, *expiry, authorOf(request),
                                               answering<ApiKey>(request, [](const ApiKey &key) {
                                                   return "set the expiry of the API key " + key.id;
                                               }));
}

void revokeApiKey(const AdminSubject &subject, const AdminRequest &request)
{
    subject.control.apiKeys().revokeApiKey(
        request.id, authorOf(request),
        answering<ApiKey>(request, [](const ApiKey &key) { return "revoked the API key " + key.id; }));
}

void readRecording(const AdminSubject &subject, const AdminRequest &request)
{
    if (const auto query = queryOf<RecordingQuery>(request))
        subject.control.tuning().readRecording(query->offset, answering<RecordingPart>(request));
}

void setRecording(const AdminSubject &subject, const AdminRequest &request)
{
    if (const auto body = bodyOf<RecordingBody>(request, {"isRecording"}))
        subject.control.tuning().setRecording(
            body->isRecording,
            changing(request, body->isRecording ? "started a recording" : "stopped the recording"));
}

void readRecentTraffic(const AdminSubject &subject, const AdminRequest &request)
{
    if (const auto query = queryOf<RecentTrafficQuery>(request))
        subject.control.tuning().readRecentTraffic(query->after, answering<RecentTrafficPart>(request));
}

void keepRecentTraffic(const AdminSubject &subject, const AdminRequest &request)
{
    if (const auto body = bodyOf<SwitchBody>(request, {"isOn"}))
        subject.control.tuning().keepRecentTraffic(
            body->isOn, changing(request, body->isOn ? "began to keep recent traffic"
                                                     : "stopped keeping recent traffic"));
}

void readCandidate(const AdminSubject &subject, const AdminRequest &request)
{
    subject.control.tuning().readCandidate(answeringWithPolicy<Candidate>(request));
}

void setCandidate(const AdminSubject &subject, const AdminRequest &request)
{
    if (const auto body = bodyOf<PolicyBody>(request, {"policy"}))
        subject.control.tuning().setCandidate(body->policy, changing(request, "set a candidate policy"));
}

void dropCandidate(const AdminSubject &subject, const AdminRequest &request)
{
    subject.control.tuning().setCandidate({}, changing(request, "dropped the candidate policy"));
}

void promoteCandidate(const AdminSubject &subject, const AdminRequest &request)
{
    subject.control.tuning().promoteCandidate(authorOf(request),
                                              changing(request, "promoted the candidate policy"));
}

constexpr auto routes = std::to_array<AdminRoute>({
    {"GET", "/healthz", nullptr},
    {"GET", "/metrics", readMetrics},
    {"GET", "/v1/openapi.json", readDescription},
    {"GET", "/v1/status", readStatus},
    {"GET", "/v1/stream", nullptr},
    {"POST", "/v1/reload", reload},
    {"GET", "/v1/policy", readRunningPolicy},
    {"PUT", "/v1/policy", replacePolicy},
    {"POST", "/v1/policy/validate", validatePolicy, true},
    {"POST", "/v1/explain", explain, true},
    {"GET", "/v1/attention", readAttention},
    {"GET", "/v1/nodes", listNodes},
    {"POST", "/v1/clients/search", searchClients, true},
    {"GET", "/v1/traffic", report<TimeRange, TrafficReport, &Reports::readTraffic>},
    {"GET", "/v1/answers", report<TimeRange, AnswerReport, &Reports::readAnswers>},
    {"GET", "/v1/clients", report<ClientQuery, ClientPage, &Reports::listClients>},
    {"GET", "/v1/client", report<ClientReportQuery, ClientReport, &Reports::readClient>},
    {"GET", "/v1/keys", report<KeyQuery, KeyPage, &Reports::listKeys>},
    {"GET", "/v1/events", report<EventQuery, std::vector<Event>, &Reports::listEvents>},
    {"GET", "/v1/events/search", report<EventSearch, EventReport, &Reports::searchEvents>},
    {"GET", "/v1/routes", listRoutes},
    {"GET", "/v1/series", readSeries},
    {"GET", "/v1/actions", listActions},
    {"POST", "/v1/actions", takeAction},
    {"DELETE", "/v1/actions/{id}", undoAction},
    {"GET", "/v1/usage", readUsage},
    {"GET", "/v1/bans", listBans},
    {"POST", "/v1/bans/search", listBans, true},
    {"POST", "/v1/bans/lift", liftBan},
    {"GET", "/v1/api-keys", listApiKeys},
    {"POST", "/v1/api-keys", issueApiKey},
    {"POST", "/v1/api-keys/search", searchApiKeys, true},
    {"POST", "/v1/api-keys/import", importApiKeys},
    {"PATCH", "/v1/api-keys/{id}", expireApiKey},
    {"DELETE", "/v1/api-keys/{id}", revokeApiKey},
    {"GET", "/v1/recording", readRecording},
    {"PUT", "/v1/recording", setRecording},
    {"GET", "/v1/recent-traffic", readRecentTraffic},
    {"PUT", "/v1/recent-traffic", keepRecentTraffic},
    {"GET", "/v1/candidate", readCandidate},
    {"PUT", "/v1/candidate", setCandidate},
    {"DELETE", "/v1/candidate", dropCandidate},
    {"POST", "/v1/candidate/promote", promoteCandidate},
});

} // namespace

std::span<const AdminRoute> adminRoutes()
{
    return routes;
}

GatewayStatus forReadOnly(GatewayStatus status)
{
    status.isReadOnly = true;
    if (!status.reloadFault.empty())
        status.reloadFault = "the gateway's log has the cause";
    return status;
}

} // namespace headgate
