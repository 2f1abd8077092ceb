#include "core/manage/admin/admin_listener.h"

#include "core/base/digest.h"
#include "core/manage/admin/admin_connection.h"
#include "core/manage/admin/client/admin_token.h"
#include "core/proxy/net/acceptor.h"

#include <QTimer>

#include <openssl/crypto.h>

namespace headgate {
namespace {

bool asksForHealth(const MessageHead &head)
{
    return head.target.substr(0, head.target.find('?')) == "/healthz";
}

/// Digests have one length, so the time that this takes says nothing about the token.
bool showsToken(const MessageHead &head, const std::array<char, 32> &expected)
{
    std::string_view value = findHeader(head.fields, "Authorization").value_or("");
    const bool isBearer = equalsIgnoringCase(takeUntil(value, ' '), "Bearer");
    return CRYPTO_memcmp(sha256(trimmed(value)).data(), expected.data(), expected.size()) == 0 && isBearer;
}

} // namespace

AdminListener::AdminListener(const Clock &clock, std::function<void(AdminCall)> onCall)
    : m_clock(clock), m_onCall(std::move(onCall))
{
    auto *sweeper = new QTimer(this);
    sweeper->callOnTimeout([this] { sweep(); });
    sweeper->start(1s);
}

AdminListener::~AdminListener() = default;

Result<std::string> AdminListener::open(const AdminSettings &settings)
{
    close();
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

void AdminListener::close()
{
    m_acceptor.reset();
    m_tokenDigest.reset();
    m_tls.reset();
    for (AdminConnection *connection : connections())
        connection->drop();
}

AdminConnection *AdminListener::find(std::uint64_t id) const
{
    const auto found = m_connections.find(id);
    return found == m_connections.end() || !found->second || found->second->isOver() ? nullptr
                                                                                     : found->second.data();
}

std::vector<AdminConnection *> AdminListener::connections()
{
    std::erase_if(m_connections, [](const auto &item) { return !item.second || item.second->isOver(); });
    std::vector<AdminConnection *> open;
    open.reserve(m_connections.size());
    for (const auto &[id, connection] : m_connections)
        open.push_back(connection);
    return open;
}

void AdminListener::accept(qintptr descriptor)
{
    const std::uint64_t id = ++m_lastId;
    AdminConnection::Handlers handlers{std::bind_front(&AdminListener::screen, this),
                                       std::bind_front(&AdminListener::handle, this, id)};
    m_connections[id] = new AdminConnection(descriptor, m_tls.get(), m_clock, std::move(handlers), this);
    // The oldest that has shown no token makes room, so idle strangers cannot keep an operator out.
    if (const std::vector<AdminConnection *> open = connections(); open.size() > maxConnections)
        (*std::find_if(open.begin(), open.end(), [](auto *each) { return !each->hasShownToken; }))->drop();
}

std::optional<AdminReply> AdminListener::screen(AdminConnection &connection, const MessageHead &head) const
{
    const std::string own =
        concat(m_tls ? "https://" : "http://", findHeader(head.fields, "Host").value_or(""));
    if (!equalsIgnoringCase(findHeader(head.fields, "Origin").value_or(own), own))
        return AdminReply::failure(
            403, {.message = "the admin API answers no page of another origin", .field = "Origin"});
    if (m_tokenDigest && showsToken(head, *m_tokenDigest)) {
        connection.hasShownToken = true;
        return std::nullopt;
    }
    if (asksForHealth(head) && !head.hasBody)
        return std::nullopt;
    AdminReply refusal = AdminReply::failure(
        401, {.message = m_tokenDigest ? "send the admin token as Authorization: Bearer TOKEN"
                                       : "the gateway has no admin token: start it with --admin-token-file",
              .field = "Authorization"});
    refusal.headers = "WWW-Authenticate: Bearer\r\n";
    return refusal;
}

void AdminListener::handle(std::uint64_t id, AdminConnection &connection, const MessageHead &head,
                           std::string body)
{
    if (!asksForHealth(head) || (head.method != "GET" && head.method != "HEAD"))
        return m_onCall(
            {id, connection.peer(), std::string(head.method), std::string(head.target), std::move(body)});
    AdminReply health = AdminReply::of(Node::ofMap({{"state", toNode(m_state)}}));
    health.status = m_state == GatewayStatus::State::Serving ? 200 : 503;
    connection.answer(health);
}

void AdminListener::answer(std::uint64_t connection, const AdminReply &answer)
{
    if (AdminConnection *asker = find(connection))
        asker->answer(answer);
}

void AdminListener::startStream(std::uint64_t connection, std::string_view firstBytes)
{
    if (AdminConnection *asker = find(connection)) {
        asker->startStream();
        asker->sendToStream(firstBytes);
        m_hasStreams = true;
    }
}

void AdminListener::broadcast(std::string_view bytes)
{
    for (AdminConnection *connection : connections())
        connection->sendToStream(bytes);
}

void AdminListener::sweep()
{
    const std::vector<AdminConnection *> open = connections();
    m_hasStreams = std::any_of(open.begin(), open.end(), std::mem_fn(&AdminConnection::isStream));
    for (AdminConnection *connection : open)
        connection->dropIfLate();
    broadcast(":\n\n");
}

} // namespace headgate
