#include "core/admin/admin_server.h"

#include "core/admin/admin_connection.h"
#include "core/admin/admin_token.h"
#include "core/document/json.h"
#include "core/document/record.h"
#include "core/gateway/acceptor.h"
#include "core/identity/digest.h"

#include <QTimer>

#include <openssl/crypto.h>

namespace headgate {
namespace {

std::string eventOf(std::string_view name, const Node &data)
{
    return concat("event: ", name, "\ndata: ", writeCompactJson(data), "\n\n");
}

/// What stands for `{id}`, if the path is the route's.
std::optional<std::string_view> match(std::string_view pattern, std::string_view path)
{
    const std::string_view fixed = pattern.substr(0, pattern.find('{'));
    if (fixed == pattern ? path != fixed : !path.starts_with(fixed))
        return std::nullopt;
    return path.substr(fixed.size());
}

/// Digests have one length, so the time that this takes says nothing about the token.
bool showsToken(const MessageHead &head, const std::array<char, 32> &expected)
{
    std::string_view value = findHeader(head.fields, "Authorization").value_or("");
    const bool isBearer = equalsIgnoringCase(takeUntil(value, ' '), "Bearer");
    return CRYPTO_memcmp(sha256(trimmed(value)).data(), expected.data(), expected.size()) == 0 && isBearer;
}

} // namespace

AdminServer::AdminServer(Control &control, const Clock &clock, Services services)
    : m_subject{control, services.metrics}, m_clock(clock), m_services(std::move(services))
{
    connect(&control, &Control::statusChanged, this, [this](const GatewayStatus &status) {
        m_subject.status = status;
        broadcast(eventOf("status", toNode(status)));
    });
    connect(&control, &Control::activityReported, this, [this](const Activity &activity) {
        if (hasStreams())
            broadcast(eventOf("activity", toNode(activity)));
    });
    connect(&control, &Control::actionsChanged, this,
            [this] { broadcast(eventOf("actions", Node::ofMap())); });
    connect(&control, &Control::policyReplaced, this, &AdminServer::announcePolicy);
    connect(&control, &Control::warned, this, [this](const QString &text) {
        broadcast(eventOf("warning", Node::ofMap({{"message", Node::ofText(text.toStdString())}})));
    });
    auto *sweeper = new QTimer(this);
    sweeper->callOnTimeout([this] {
        for (AdminConnection *connection : connections())
            connection->dropIfLate();
        broadcast(":\n\n");
    });
    sweeper->start(1s);
}

AdminServer::~AdminServer() = default;

Result<std::string> AdminServer::open(const AdminSettings &settings, std::vector<std::string> upstreams)
{
    close();
    m_subject.upstreams = std::move(upstreams);
    if (!settings.tokenFile.empty()) {
        const Result<std::string> token = loadAdminToken(settings.tokenFile);
        if (!token)
            return token.error();
        m_tokenDigest = sha256(*token);
    }
    if (!settings.listener.certificateFile.empty()) {
        const Result<TlsConfiguration> tls =
            serverTls(settings.listener.certificateFile, settings.listener.keyFile);
        if (!tls)
            return tls.error();
        m_tls = *tls;
    }
    m_acceptor = std::make_unique<Acceptor>([this](qintptr descriptor) { accept(descriptor); });
    const Result<Endpoint> address = m_acceptor->open(settings.listener.address);
    if (!address)
        return Error{"the admin API " + address.error().message};
    return (m_tls ? "https://" : "http://") + address->text();
}

void AdminServer::close()
{
    m_acceptor.reset();
    m_tokenDigest.reset();
    m_tls.reset();
    for (AdminConnection *connection : connections())
        connection->drop();
}

std::vector<AdminConnection *> AdminServer::connections() const
{
    std::vector<AdminConnection *> open;
    for (const QPointer<AdminConnection> &connection : m_connections) {
        if (connection && !connection->isOver())
            open.push_back(connection);
    }
    return open;
}

void AdminServer::accept(qintptr descriptor)
{
    AdminConnection::Handlers handlers{std::bind_front(&AdminServer::screen, this),
                                       std::bind_front(&AdminServer::handle, this)};
    std::vector<AdminConnection *> open = connections();
    open.push_back(new AdminConnection(descriptor, m_tls.get(), m_clock, std::move(handlers), this));
    m_connections.assign(open.begin(), open.end());
    // The oldest that has shown no token makes room, so idle strangers cannot keep an operator out.
    if (open.size() > mostConnections)
        (*std::find_if(open.begin(), open.end(), [](auto *each) { return !each->hasShownToken; }))->drop();
}

std::optional<AdminAnswer> AdminServer::screen(AdminConnection &connection, const MessageHead &head) const
{
    const std::string own =
        concat(m_tls ? "https://" : "http://", findHeader(head.fields, "Host").value_or(""));
    if (!equalsIgnoringCase(findHeader(head.fields, "Origin").value_or(own), own))
        return AdminAnswer::failure(
            403, {.message = "the admin API answers no page of another origin", .field = "Origin"});
    if (m_tokenDigest && showsToken(head, *m_tokenDigest)) {
        connection.hasShownToken = true;
        return std::nullopt;
    }
    if (head.target.substr(0, head.target.find('?')) == "/healthz" && !head.hasBody)
        return std::nullopt;
    AdminAnswer refusal = AdminAnswer::failure(
        401, {.message = m_tokenDigest ? "send the admin token as Authorization: Bearer TOKEN"
                                       : "the gateway has no admin token: start it with --admin-token-file",
              .field = "Authorization"});
    refusal.headers = "WWW-Authenticate: Bearer\r\n";
    return refusal;
}

void AdminServer::handle(AdminConnection &connection, const MessageHead &head, std::string body)
{
    std::string_view query = head.target;
    const std::string_view path = takeUntil(query, '?');
    const auto answer = [asker = QPointer(&connection), log = m_services.logChange,
                         client = connection.peer()](const AdminAnswer &made) {
        if (!made.change.empty())
            log(made.change, client);
        if (asker)
            asker->answer(made);
    };
    std::vector<std::string_view> allowed;
    for (const AdminRoute &route : adminRoutes()) {
        const std::optional<std::string_view> id = match(route.path, path);
        if (!id)
            continue;
        allowed.push_back(route.method);
        if (route.method != (head.method == "HEAD" && route.handle ? "GET" : head.method))
            continue;
        if (route.handle)
            return route.handle(m_subject, {std::string(*id), std::string(query), std::move(body), answer});
        connection.startStream();
        return connection.sendToStream(eventOf("status", toNode(m_subject.status)));
    }
    if (allowed.empty())
        return answer(AdminAnswer::failure(
            404, {concat("there is no route ", inQuotes(path), ": /v1/openapi.json lists them")}));
    AdminAnswer refusal =
        AdminAnswer::failure(405, {concat(inQuotes(path), " takes ", joined(allowed, " or "))});
    refusal.headers = concat("Allow: ", joined(allowed, ", "), "\r\n");
    answer(refusal);
}

void AdminServer::announcePolicy()
{
    if (!hasStreams())
        return;
    m_subject.control.readPolicy([self = QPointer(this)](const Result<VersionedPolicy> &running) {
        if (self && running)
            self->broadcast(eventOf("policy", Node::ofMap({{"version", Node::ofText(running->version)}})));
    });
}

bool AdminServer::hasStreams() const
{
    return std::any_of(m_connections.begin(), m_connections.end(),
                       [](const auto &connection) { return connection && connection->isStream(); });
}

void AdminServer::broadcast(std::string_view bytes)
{
    for (AdminConnection *connection : connections())
        connection->sendToStream(bytes);
}

} // namespace headgate
