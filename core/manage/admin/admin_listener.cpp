#include "core/manage/admin/admin_listener.h"

#include "core/manage/admin/admin_connection.h"
#include "core/proxy/net/event_loop.h"
#include "core/proxy/net/tls_stream.h"

#include <QTimer>

namespace headgate {
namespace {

bool asksForHealth(const MessageHead &head)
{
    return head.target.substr(0, head.target.find('?')) == "/healthz";
}

} // namespace

AdminListener::AdminListener(EventLoop &loop, std::function<void(AdminCall)> onCall)
    : m_loop(loop), m_onCall(std::move(onCall)),
      m_acceptors([this](qintptr descriptor, std::size_t /*index*/) { accept(descriptor); })
{
    auto *sweeper = new QTimer(this);
    sweeper->callOnTimeout([this] { sweep(); });
    sweeper->start(1s);
}

AdminListener::~AdminListener() = default;

Result<std::string> AdminListener::prepare(AdminConfig config)
{
    const Result<std::vector<Endpoint>> bound =
        m_acceptors.prepare(config.address ? std::vector{*config.address} : std::vector<Endpoint>());
    if (!bound)
        return Error{.message = "the admin API " + bound.error().message, .field = bound.error().field};
    m_prepared = std::move(config);
    return bound->empty() ? "" : (m_prepared.tls ? "https://" : "http://") + bound->front().text();
}

void AdminListener::commit()
{
    m_config = std::exchange(m_prepared, {});
    m_acceptors.commit();
    for (AdminConnection *connection : connections()) {
        if (connection->isStream() && !contains(m_config.tokens, connection->shownToken))
            connection->drop();
    }
}

void AdminListener::close()
{
    m_acceptors.close();
    m_config = m_prepared = {};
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
    StreamPtr stream = m_loop.adopt(descriptor);
    if (m_config.tls)
        stream = withTls(std::move(stream), m_config.tls);
    m_connections[id] =
        new AdminConnection(std::move(stream), m_config.tls != nullptr, std::move(handlers), this);
    std::vector<AdminConnection *> open = connections();
    if (open.size() <= maxConnections)
        return;
    // The oldest with the fewest rights makes room, so neither strangers nor watchers can keep an operator
    // out.
    const auto rankOf = [newest = open.back()](const AdminConnection *each) {
        return each == newest ? 2 : !each->shownToken ? 0 : each->shownToken->isReadOnly ? 1 : 3;
    };
    (*std::ranges::min_element(open, {}, rankOf))->drop();
}

std::optional<AdminReply> AdminListener::screen(AdminConnection &connection, const MessageHead &head) const
{
    const std::string own =
        concat(connection.usesTls() ? "https://" : "http://", findHeader(head.fields, "Host").value_or(""));
    if (!equalsIgnoringCase(findHeader(head.fields, "Origin").value_or(own), own))
        return AdminReply::failure(
            403, {.message = "the admin API answers no page of another origin", .field = "Origin"});
    if (const std::optional<AdminToken> token =
            m_config.tokenIn(findHeader(head.fields, "Authorization").value_or(""))) {
        connection.shownToken = token;
        return std::nullopt;
    }
    if (asksForHealth(head) && !head.hasBody)
        return std::nullopt;
    AdminReply refusal = AdminReply::failure(
        401, {.message = !m_config.tokens.empty()
                             ? "send the admin token as Authorization: Bearer TOKEN"
                             : "the gateway has no admin token: start it with --admin-token-file",
              .field = "Authorization"});
    refusal.headers = "WWW-Authenticate: Bearer\r\n";
    return refusal;
}

void AdminListener::handle(std::uint64_t id, AdminConnection &connection, const MessageHead &head,
                           std::string body)
{
    if (!asksForHealth(head) || (head.method != "GET" && head.method != "HEAD"))
        return m_onCall({id, connection.peer(), std::string(head.method), std::string(head.target),
                         std::move(body), !connection.shownToken || connection.shownToken->isReadOnly});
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
    AdminConnection *asker = find(connection);
    if (asker && !contains(m_config.tokens, asker->shownToken)) { // It was revoked since the request.
        asker->drop();
    } else if (asker) {
        asker->startStream();
        asker->sendToStream(firstBytes);
        m_hasStreams = true;
    }
}

void AdminListener::broadcast(std::string_view bytes, std::string_view forReadOnly)
{
    for (AdminConnection *connection : connections())
        connection->sendToStream(
            !forReadOnly.empty() && connection->shownToken && connection->shownToken->isReadOnly ? forReadOnly
                                                                                                 : bytes);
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
