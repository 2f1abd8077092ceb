// The end of an exchange whose request is a WebSocket handshake.
#include "core/proxy/gateway/exchange.h"
#include "core/proxy/gateway/forwarding.h"
#include "core/proxy/gateway/http1/client_connection.h"
#include "core/proxy/gateway/worker.h"
#include "core/proxy/http/message_writer.h"
#include "core/proxy/websocket/handshake.h"

namespace headgate {
namespace {

/// A browser drops a socket on which it offered subprotocols and none was picked, and then shows no close
/// code. Where the token follows a marker among them, the marker is the answer unless the upstream names a
/// real one.
std::string_view subprotocolFor(const RequestContext &context, std::optional<std::string_view> upstreamChoice)
{
    const std::vector<std::string_view> offered = context.request.subprotocols();
    for (const TokenSource &source : context.snapshot->file().tokenSources) {
        const auto marker = std::find(offered.begin(), offered.end(), source.name);
        if (source.kind == TokenSource::Kind::Subprotocol && offered.end() - marker >= 2 &&
            (upstreamChoice.value_or("").empty() || upstreamChoice == marker[1]))
            return *marker;
    }
    return upstreamChoice.value_or(offered.empty() ? "" : offered.front());
}

} // namespace

void Exchange::refuseWithCloseCode(const SocketReply &refusal)
{
    releaseSlots();
    acceptSocket({.refusal = refusal}, nullptr);
}

void Exchange::acceptAheadOfUpstream()
{
    Relay::Opening opening{.pool = m_pool};
    appendUpstreamRequest(opening.upstreamHead, m_reader.head(), m_context.request, m_client->peer(),
                          m_pool->settings(), withheldFields());
    acceptSocket(std::move(opening), nullptr);
}

void Exchange::onSwitched(const MessageHead &head, StreamPtr stream, std::string_view firstBytes)
{
    const std::string_view choice = findHeader(head.fields, "Sec-WebSocket-Protocol").value_or("");
    if (!m_context.request.websocket || !completesHandshake(head.fields, m_context.request.headers) ||
        !(choice.empty() || contains(m_context.request.subprotocols(), choice)))
        return onFailure(botchedHandshake());
    m_worker.stats().recordUpstreamAnswer(m_worker.clock().now() - m_decidedAt);
    stream->setPaused(true);
    acceptSocket({.upstream = {std::move(stream), std::string(firstBytes)}}, &head);
    m_client->schedule();
}

void Exchange::acceptSocket(Relay::Opening opening, const MessageHead *upstreamAnswer)
{
    std::optional<std::string_view> choice;
    if (upstreamAnswer)
        choice = findHeader(upstreamAnswer->fields, "Sec-WebSocket-Protocol").value_or("");
    std::optional<std::string> head =
        acceptHandshake(m_context.request.headers, subprotocolFor(m_context, choice));
    if (!head)
        return refuseAsBad({400, "The WebSocket handshake is malformed"});
    if (upstreamAnswer)
        appendUpstreamFields(*head, *upstreamAnswer, *m_decision, m_client->peer(), m_pool->settings());
    appendOwnFields(*head, m_decidedAtWallTime);
    m_client->stream().write(*head += "\r\n");

    opening.snapshot = m_snapshot;
    opening.slots = std::move(m_outcome.slots);
    opening.ticket = std::exchange(m_ticket, {});
    m_opening = std::make_unique<Relay::Opening>(std::move(opening));
    m_output = Output::Complete;
    m_afterwards = Afterwards::Upgrade;
}

void Exchange::upgrade(SocketLeg::Connection client)
{
    m_opening->client = std::move(client);
    Relay::open(m_worker, m_context, std::move(*std::exchange(m_opening, nullptr)));
}

} // namespace headgate
