// An admitted request of a Socket.IO session on long-polling: a post of packets, or a poll for them. Owned
// by its exchange.
#pragma once

#include "core/proxy/gateway/polling/packet_run.h"
#include "core/proxy/gateway/responder.h"

namespace headgate {

class UpstreamPool;

class PollingRequest final : public Task {
public:
    /// Sends the upstream the request with this body.
    using Forward = std::function<void(const std::string &body)>;

    /// With a `body`, it is a post. All that it is given must stay until it is retired.
    PollingRequest(Worker &worker, ClientStream &client, RequestAdmission &admission, Responder &responder,
                   std::shared_ptr<UpstreamPool> pool, std::optional<std::string_view> body, Forward forward);

    [[nodiscard]] std::size_t heldBytes() const
    {
        return m_run ? m_run->heldBytes() : footprintOf(m_packets);
    }

private:
    void run() override;
    void onRetired() override;

    /// Each is true if the request is over.
    [[nodiscard]] bool post();
    [[nodiscard]] bool poll();
    /// False if the session's decider is away.
    [[nodiscard]] bool beginRun(Sender sender);
    void pollUpstream();
    void answer(std::string body);
    void send(Answer answer);
    void leave(bool endsSession);

    Worker &m_worker;
    ClientStream &m_client;
    RequestAdmission &m_admission;
    Responder &m_responder;
    std::shared_ptr<UpstreamPool> m_pool;
    Forward m_forward;
    bool m_isPost;
    bool m_overlaps = false; ///< With another of its kind, which Engine.IO forbids.
    std::vector<Frame> m_packets;
    bool m_endsSession;                            ///< The client says so in its post.
    std::optional<PollingSessions::Visit> m_visit; ///< Until the request is over.
    std::optional<PacketRun> m_run;
};

} // namespace headgate
