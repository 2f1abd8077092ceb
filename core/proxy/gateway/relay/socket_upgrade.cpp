#include "core/proxy/gateway/relay/socket_upgrade.h"

#include "core/proxy/gateway/forwarding.h"
#include "core/proxy/gateway/worker.h"
#include "core/proxy/websocket/compression.h"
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

std::string_view choiceIn(const MessageHead &answer)
{
    return findHeader(answer.fields, "Sec-WebSocket-Protocol").value_or("");
}

} // namespace

void SocketUpgrade::acceptAndClose(const SocketReply &refusal)
{
    m_admission.settleAsAnswered(m_admission.decision()->response->status);
    accept({.refusal = refusal});
}

void SocketUpgrade::acceptAheadOfUpstream(const std::shared_ptr<UpstreamPool> &pool)
{
    Relay::Opening opening{.pool = pool};
    prepareUpstreamRequest(opening.upstreamHead, m_client.requestHead(), m_admission.context().request,
                           m_client.peer(), pool->settings().first(),
                           m_admission.snapshot()->file().identityHeaders, withheldFields);
    accept(std::move(opening));
}

bool SocketUpgrade::isAnsweredBy(const MessageHead &answer) const
{
    const Request &request = m_admission.context().request;
    return request.websocket && completesHandshake(answer.fields, request.headers) &&
           (choiceIn(answer).empty() || contains(request.subprotocols(), choiceIn(answer)));
}

void SocketUpgrade::acceptAfterUpstream(const MessageHead &answer, const HeaderList &fields,
                                        SocketLeg::Connection upstream)
{

    accept({.upstream = std::move(upstream)}, choiceIn(answer), fields);
}

void SocketUpgrade::accept(Relay::Opening opening, std::optional<std::string_view> upstreamChoice,
                           const HeaderList &upstreamFields)
{
    const RequestContext &context = m_admission.context();
    std::optional<HeaderList> fields =
        acceptHandshake(context.request.headers, subprotocolFor(context, upstreamChoice));
    if (!fields)
        return m_responder.refuseAsBad({400, "The WebSocket handshake is malformed"});
    opening.client.isCompressed = m_client.peer().mayCompress && offersCompression(context.request.headers);
    if (opening.client.isCompressed)
        fields->add("Sec-WebSocket-Extensions", compressionTerms);
    fields->add(upstreamFields);
    if (!upstreamChoice)
        fields->add(requestIdHeader, context.request.id);
    fields->add(m_admission.limitFields());
    m_admission.grant().answer().ending = AnswerFacts::Ending::Whole;
    m_admission.grant().takeStatus(101);
    m_client.sendUpgrade(*fields);
    m_opening = std::make_unique<Relay::Opening>(std::move(opening));
}

void SocketUpgrade::handOver(SocketLeg::Connection client)
{
    client.isCompressed = m_opening->client.isCompressed;
    m_opening->client = std::move(client);
    Relay::open(m_worker, m_admission, std::move(*std::exchange(m_opening, nullptr)));
}

} // namespace headgate
