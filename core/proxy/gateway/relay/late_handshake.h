// The upstream's handshake for a socket whose client was accepted first. Owned by its worker's thread.
#pragma once

#include "core/limits/engine/request_context.h"
#include "core/proxy/gateway/relay/socket_leg.h"
#include "core/proxy/gateway/upstream/upstream_call.h"

namespace headgate {

/// It never calls its owner back, but schedules it.
class LateHandshake final : UpstreamCall::Listener {
public:
    /// `head` is what the upstream is sent. `context` is the client's, and must outlive this, as must `leg`.
    LateHandshake(Task &owner, Worker &worker, std::shared_ptr<UpstreamPool> pool, RequestHead head,
                  const RequestContext &context, SocketLeg &leg);

    /// Dials, unless it has before. If the upstream agrees, `leg` opens.
    void start();
    void abandon() { m_call.abandon(); }
    [[nodiscard]] const std::optional<UpstreamFailure> &failure() const { return m_failure; }

private:
    void onAnswerHead(const MessageHead &head) override;
    void onAnswerBody(std::string_view /*bytes*/) override {}
    void onAnswerEnd(const HeaderList & /*trailers*/) override {}
    void onSwitched(const MessageHead &head, StreamPtr stream, std::string_view firstBytes) override;
    void onFailure(const UpstreamFailure &failure) override;

    void recordAnswer(int status);
    void end(const UpstreamFailure &failure);

    Task &m_owner;
    Worker &m_worker;
    std::shared_ptr<UpstreamPool> m_pool;
    std::optional<RequestHead> m_head; ///< Until it is sent.
    const RequestContext &m_context;
    Instant m_startedAt;
    SocketLeg &m_leg;
    UpstreamCall m_call;
    std::optional<UpstreamFailure> m_failure;
};

/// For an upstream whose 101 does not answer the handshake.
[[nodiscard]] UpstreamFailure botchedHandshake();

} // namespace headgate
