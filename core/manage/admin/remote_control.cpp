#include "core/manage/admin/remote_control.h"

#include "core/config/document/json.h"
#include "core/config/document/record.h"

#include <QNetworkAccessManager>
#include <QNetworkProxy>
#include <QNetworkReply>
#include <QSslConfiguration>
#include <QTimer>

namespace headgate {
namespace {

constexpr auto retryInterval = 500ms;
/// The stream carries something each second.
constexpr auto longestSilence = 15s;

std::string withQuery(std::string target, const Node &parameters)
{
    char separator = '?';
    for (const Node &parameter : parameters.children) {
        for (const std::string &value : parameter.texts())
            append(target, std::exchange(separator, '&'), parameter.name, '=',
                   QByteArray::fromStdString(value).toPercentEncoding().toStdString());
    }
    return target;
}

int statusOf(const QNetworkReply &reply)
{
    return reply.attribute(QNetworkRequest::HttpStatusCodeAttribute).toInt();
}

Result<Node> bodyOf(QNetworkReply &reply)
{
    return readJson(reply.isReadable() ? reply.readAll().toStdString() : "", JsonDialect::Strict);
}

} // namespace

RemoteControl::RemoteControl(AdminAccess access)
    : m_access(std::move(access)), m_network(new QNetworkAccessManager(this))
{
    // The token goes to the address that was given, and to no other.
    m_network->setProxy(QNetworkProxy::NoProxy);
    m_network->setRedirectPolicy(QNetworkRequest::ManualRedirectPolicy);
    m_network->setTransferTimeout(longestSilence / 1ms);
    m_network->setAutoDeleteReplies(true);
}

RemoteControl::~RemoteControl()
{
    for (QNetworkReply *reply : m_network->findChildren<QNetworkReply *>())
        reply->disconnect(this);
}

QNetworkReply *RemoteControl::send(const char *method, const std::string &target, const Node &body)
{
    QNetworkRequest request(QUrl::fromEncoded(QByteArray::fromStdString(m_access.url + target)));
    request.setRawHeader("Authorization", QByteArray::fromStdString("Bearer " + m_access.token));
    request.setAttribute(QNetworkRequest::Http2AllowedAttribute, false);
    if (m_access.tls)
        request.setSslConfiguration(*m_access.tls);
    if (body.kind == Node::Kind::Null)
        return m_network->sendCustomRequest(request, method);
    request.setHeader(QNetworkRequest::ContentTypeHeader, "application/json");
    return m_network->sendCustomRequest(request, method, QByteArray::fromStdString(writeCompactJson(body)));
}

Error RemoteControl::errorOf(QNetworkReply &reply) const
{
    const int status = statusOf(reply);
    if (status == 401)
        return {m_access.url + " does not accept this token"};
    if (reply.error() == QNetworkReply::OperationCanceledError)
        return {m_access.url + " does not answer"};
    if (status == 0 || (status == 200 && reply.error() != QNetworkReply::NoError))
        return {concat("cannot reach ", m_access.url, ": ", reply.errorString().toStdString())};
    const Result<Node> body = bodyOf(reply);
    if (status == 200 || !body || !body->find("message") || (status == 404 && !body->find("field")))
        return {concat(m_access.url, " answers ", status, ", and not as Headgate's admin API does")};
    const std::string &field = (*body)["field"].text;
    return {.message = (*body)["message"].text,
            .field = status == 409 && field == "version" ? std::string(VersionedPolicy::conflict) : field};
}

void RemoteControl::exchange(const char *method, const std::string &target, const Node &body,
                             Callback<Node> done)
{
    QNetworkReply *reply = send(method, target, body);
    connect(reply, &QNetworkReply::finished, this, [this, reply, done = std::move(done)] {
        Result<Node> answer = statusOf(*reply) == 200 ? bodyOf(*reply) : Error();
        done(answer ? std::move(answer) : errorOf(*reply));
    });
}

template <typename T>
void RemoteControl::call(const char *method, const std::string &target, const Node &body, Callback<T> done)
{
    exchange(method, target, body, [done = std::move(done)](const Result<Node> &answer) {
        done(answer ? fromNode<T>(*answer, UnknownFields::Ignore) : answer.error());
    });
}

void RemoteControl::follow()
{
    m_streamed.clear();
    QNetworkReply *stream = send("GET", "/v1/stream", {});
    connect(stream, &QNetworkReply::readyRead, this, [this, stream] { readStream(*stream); });
    connect(stream, &QNetworkReply::finished, this, [this, stream] {
        const bool wasUp = m_linkProblem && m_linkProblem->isEmpty();
        setLink(QString::fromStdString(wasUp ? concat("the link to ", m_access.url, " broke")
                                             : errorOf(*stream).message));
        QTimer::singleShot(retryInterval, this, &RemoteControl::follow);
    });
}

void RemoteControl::readStream(QNetworkReply &stream)
{
    if (statusOf(stream) != 200)
        return;
    m_streamed += stream.readAll().toStdString();
    for (std::size_t end = 0; (end = m_streamed.find("\n\n")) != std::string::npos;) {
        const std::string event = m_streamed.substr(0, end);
        m_streamed.erase(0, end + 2);
        std::string_view data = event;
        std::string_view name = takeUntil(data, '\n');
        if (takeUntil(name, ' ') != "event:" || takeUntil(data, ' ') != "data:")
            continue;
        if (const Result<Node> value = readJson(data, JsonDialect::Strict))
            onEvent(name, *value);
    }
}

void RemoteControl::onEvent(std::string_view name, const Node &data)
{
    if (name == "activity") {
        if (const Result<Activity> activity = fromNode<Activity>(data, UnknownFields::Ignore))
            Q_EMIT activityReported(*activity);
    } else if (name == "status") {
        // Each stream begins with one, and anything may have changed since the last stream.
        if (const Result<GatewayStatus> status = fromNode<GatewayStatus>(data, UnknownFields::Ignore))
            Q_EMIT statusChanged(*status);
        setLink({});
        refreshPolicy();
        Q_EMIT actionsChanged();
    } else if (name == "policy") {
        refreshPolicy();
    } else if (name == "actions") {
        Q_EMIT actionsChanged();
    } else if (name == "warning") {
        Q_EMIT warned(QString::fromStdString(data["message"].text));
    }
}

void RemoteControl::setLink(const QString &problem)
{
    if (std::exchange(m_linkProblem, problem) != problem)
        Q_EMIT linkChanged(problem);
}

/// A change that waits was made without sight of a newer policy, so it must not take on that one's version.
void RemoteControl::refreshPolicy()
{
    if (!m_changes.empty())
        return;
    readPolicy([this, number = ++m_policyCalls](const Result<VersionedPolicy> &running) {
        if (running && number == m_policyCalls &&
            std::exchange(m_version, running->version) != running->version)
            Q_EMIT policyReplaced(running->policy);
    });
}

void RemoteControl::applyPolicy(const Node &policy, Done done)
{
    ++m_policyCalls;
    m_changes.emplace_back(policy, std::move(done));
    if (m_changes.size() == 1)
        applyNext();
}

void RemoteControl::applyNext()
{
    replacePolicy({m_version, m_changes.front().first}, [this](const Result<VersionedPolicy> &running) {
        if (running)
            m_version = running->version;
        const Done done = std::move(m_changes.front().second);
        m_changes.pop_front();
        if (m_changes.empty())
            refreshPolicy();
        else
            applyNext();
        done(running ? Status(success) : running.error());
    });
}

void RemoteControl::start(const Node & /*settings*/, const Node & /*policy*/, Done done)
{
    done(Error{"an attached gateway is started on its own machine"});
}

void RemoteControl::stop()
{
    Q_EMIT warned(tr("An attached gateway is stopped on its own machine."));
}

void RemoteControl::readStatus(Callback<GatewayStatus> done)
{
    call("GET", "/v1/status", {}, std::move(done));
}

void RemoteControl::readPolicy(Callback<VersionedPolicy> done)
{
    call("GET", "/v1/policy", {}, std::move(done));
}

void RemoteControl::replacePolicy(const VersionedPolicy &change, Callback<VersionedPolicy> done)
{
    call("PUT", "/v1/policy", toNode(change), std::move(done));
}

void RemoteControl::explain(const TrialRequest &trial, Callback<Explanation> done)
{
    call("POST", "/v1/explain", toNode(trial), std::move(done));
}

void RemoteControl::setRecording(bool isOn, Done done)
{
    call("PUT", "/v1/recording", Node::ofMap({{"isRecording", toNode(isOn)}}), std::move(done));
}

void RemoteControl::readRecording(std::uint64_t offset, Callback<RecordingPart> done)
{
    call("GET", concat("/v1/recording?offset=", offset), {}, std::move(done));
}

void RemoteControl::setCandidate(const Node &policy, Done done)
{
    if (policy.kind == Node::Kind::Null)
        call("DELETE", "/v1/candidate", {}, std::move(done));
    else
        call("PUT", "/v1/candidate", Node::ofMap({{"policy", policy}}), std::move(done));
}

void RemoteControl::readCandidate(Callback<Candidate> done)
{
    call("GET", "/v1/candidate", {}, std::move(done));
}

void RemoteControl::promoteCandidate(Done done)
{
    call("POST", "/v1/candidate/promote", Node::ofMap(), std::move(done));
}

void RemoteControl::listKeys(const KeyQuery &query, Callback<KeyPage> done)
{
    call("GET", withQuery("/v1/keys", toNode(query)), {}, std::move(done));
}

void RemoteControl::listRoutes(Callback<std::vector<SeenRoute>> done)
{
    call("GET", "/v1/routes", {}, std::move(done));
}

void RemoteControl::listEvents(const EventQuery &query, Callback<std::vector<Event>> done)
{
    call("GET", withQuery("/v1/events", toNode(query)), {}, std::move(done));
}

void RemoteControl::readSeries(const SeriesQuery &query, Callback<Series> done)
{
    call("GET", withQuery("/v1/series", toNode(query)), {}, std::move(done));
}

void RemoteControl::listActions(Callback<std::vector<KeyAction>> done)
{
    call("GET", "/v1/actions", {}, std::move(done));
}

void RemoteControl::takeAction(const KeyAction &action, Callback<KeyAction> done)
{
    call("POST", "/v1/actions", toNode(action), std::move(done));
}

void RemoteControl::undoAction(std::int64_t id, Done done)
{
    call("DELETE", concat("/v1/actions/", id), {}, std::move(done));
}

} // namespace headgate
