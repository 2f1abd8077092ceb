#include "core/manage/admin/admin_server.h"

#include "core/config/document/json.h"
#include "core/config/document/record.h"

namespace headgate {
namespace {

std::string eventOf(std::string_view name, const Node &data)
{
    return concat("event: ", name, "\ndata: ", writeCompactJson(data), "\n\n");
}

std::string statusEventOf(const GatewayStatus &status, bool isReadOnly)
{
    return eventOf("status", toNode(isReadOnly ? forReadOnly(status) : status));
}

/// What stands for `{id}`, if the path is the route's.
std::optional<std::string_view> match(std::string_view pattern, std::string_view path)
{
    const std::string_view fixed = pattern.substr(0, pattern.find('{'));
    if (fixed == pattern ? path != fixed : !path.starts_with(fixed))
        return std::nullopt;
    return path.substr(fixed.size());
}

/// There is a value for each of these characters at most, and one more.
bool mayBeTooLong(std::string_view json)
{
    const auto startsValue = [](char c) { return c == ',' || c == '[' || c == '{'; };
    return std::cmp_greater(std::count_if(json.begin(), json.end(), startsValue), AdminServer::maxValues);
}

} // namespace

AdminServer::AdminServer(Control &control, const Clock &clock, Services services)
    : m_subject{control, services.metrics, services.reload}, m_services(std::move(services)),
      m_thread("admin", clock, Transport::Portable)
{
    m_thread.call([&] {
        m_listener = std::make_unique<AdminListener>(m_thread.loop(), [this](AdminCall call) {
            QMetaObject::invokeMethod(this,
                                      [this, call = std::move(call)]() mutable { handle(std::move(call)); });
        });
    });
    connect(&control.monitoring(), &Monitoring::statusChanged, this, [this](const GatewayStatus &status) {
        m_subject.status = status;
        m_thread.call([&] {
            m_listener->setState(status.state);
            m_listener->broadcast(statusEventOf(status, false), statusEventOf(status, true));
        });
    });
    connect(&control.monitoring(), &Monitoring::activityReported, this, [this](const Activity &activity) {
        if (m_listener->hasStreams())
            broadcast("activity", toNode(activity));
    });
    connect(&control.actions(), &ActionControl::actionsChanged, this,
            [this] { broadcast("actions", Node::ofMap()); });
    connect(&control.policy(), &PolicyControl::policyReplaced, this, &AdminServer::announcePolicy);
    connect(&control.monitoring(), &Monitoring::warned, this, [this](const QString &text) {
        broadcast("warning", Node::ofMap({{"message", Node::ofText(text.toStdString())}}));
    });
}

AdminServer::~AdminServer()
{
    m_thread.call([this] { m_listener.reset(); });
}

Result<std::string> AdminServer::prepare(const Settings &settings)
{
    Result<AdminConfig> config = AdminConfig::from(settings);
    if (!config)
        return config.error();
    Result<std::string> url = Error{};
    m_thread.call([&] { url = m_listener->prepare(*std::move(config)); });
    return url;
}

void AdminServer::commit(Bindings bindings)
{
    m_subject.bindings = std::move(bindings);
    m_thread.call([this] { m_listener->commit(); });
}

void AdminServer::rollBack()
{
    m_thread.call([this] { m_listener->rollBack(); });
}

void AdminServer::close()
{
    m_thread.call([this] { m_listener->close(); });
}

void AdminServer::handle(AdminCall call)
{
    std::string_view query = call.target;
    const std::string_view path = takeUntil(query, '?');
    const auto answer = [self = QPointer(this), log = m_services.logChange, connection = call.connection,
                         client = call.client](AdminReply made) {
        if (!made.change.empty())
            log(made.change, client);
        if (self)
            self->m_thread.post([listener = self->m_listener.get(), connection, made = std::move(made)] {
                listener->answer(connection, made);
            });
    };
    if (mayBeTooLong(call.body))
        return answer(AdminReply::failure(413, {concat("the body has more than ", maxValues,
                                                       " values. Load such a policy from its file.")}));
    std::vector<std::string_view> allowed;
    for (const AdminRoute &route : adminRoutes()) {
        const std::optional<std::string_view> id = match(route.path, path);
        if (!id)
            continue;
        allowed.push_back(route.method);
        if (route.method != (call.method == "HEAD" && route.handle ? std::string_view("GET") : call.method))
            continue;
        if (route.changes() && call.isReadOnly)
            return answer(
                AdminReply::failure(403, {.message = "this token is read-only", .field = "Authorization"}));
        if (route.handle)
            return route.handle(m_subject, {std::string(*id), std::string(query), std::move(call.body),
                                            answer, call.client, call.isReadOnly});
        return m_thread.call([&] {
            m_listener->startStream(call.connection, statusEventOf(m_subject.status, call.isReadOnly));
        });
    }
    if (allowed.empty())
        return answer(AdminReply::failure(
            404, {concat("there is no route ", inQuotes(path), ": /v1/openapi.json lists them")}));
    AdminReply refusal =
        AdminReply::failure(405, {concat(inQuotes(path), " takes ", joined(allowed, " or "))});
    refusal.headers = concat("Allow: ", joined(allowed, ", "), "\r\n");
    answer(refusal);
}

void AdminServer::announcePolicy()
{
    if (!m_listener->hasStreams())
        return;
    m_subject.control.policy().readPolicy([self = QPointer(this)](const Result<VersionedPolicy> &running) {
        if (self && running)
            self->broadcast("policy", Node::ofMap({{"version", Node::ofText(running->version)}}));
    });
}

void AdminServer::broadcast(std::string_view name, const Node &data)
{
    if (m_listener->hasStreams())
        m_thread.post(
            [listener = m_listener.get(), bytes = eventOf(name, data)] { listener->broadcast(bytes); });
}

} // namespace headgate
