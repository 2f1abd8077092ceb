// Accepts a client's WebSocket handshake, and hands its connection to a relay. Owned by its exchange.
#pragma once

#include "core/proxy/gateway/relay/relay.h"
#include "core/proxy/gateway/responder.h"

namespace headgate {

class SocketUpgrade {
public:
    /// The client's fields that the upstream is not sent. Messages are compressed toward clients alone.
    static constexpr std::string_view withheldFields = "Sec-WebSocket-Extensions";

    SocketUpgrade(Worker &worker, ClientStream &client, RequestAdmission &admission, Responder &responder)
        : m_worker(worker), m_client(client), m_admission(admission), m_responder(responder)
    {
    }

    /// Only an accepted socket can be given a close code.
    void acceptAndClose(const SocketReply &refusal);
    /// For a socket whose token comes in a message. The upstream is dialled after that.
    void acceptAheadOfUpstream(const std::shared_ptr<UpstreamPool> &pool);
    /// Whether an upstream's 101 answers a handshake of the client's.
    [[nodiscard]] bool isAnsweredBy(const MessageHead &answer) const;
    /// `fields` are those of its answer that the client is to get.
    void acceptAfterUpstream(const MessageHead &answer, const HeaderList &fields,
                             SocketLeg::Connection upstream);

    /// After one of those has accepted.
    void handOver(SocketLeg::Connection client);
    /// For a client that left before that.
    void abandon() { m_opening.reset(); }

private:
    void accept(Relay::Opening opening, std::optional<std::string_view> upstreamChoice = {},
                const HeaderList &upstreamFields = {});

    Worker &m_worker;
    ClientStream &m_client;
    RequestAdmission &m_admission;
    Responder &m_responder;
    std::unique_ptr<Relay::Opening> m_opening;
};

} // namespace headgate
