// A session's poll of its upstream. Owned by one network thread.
#pragma once

#include "core/limits/engine/kept_request.h"
#include "core/proxy/gateway/polling/polling_sessions.h"
#include "core/proxy/gateway/session.h"
#include "core/proxy/gateway/upstream/upstream_call.h"

namespace headgate {

/// It outlives the client's poll that began it, which may be answered with a reply of the gateway's: a
/// server ends a session whose poll is given up. What it gets goes into the session.
class UpstreamPoll final : public Session, UpstreamCall::Listener {
public:
    /// The session must have `pollIsOut` set.
    static void start(Worker &worker, std::shared_ptr<const Snapshot> snapshot, const RequestContext &context,
                      std::shared_ptr<UpstreamPool> pool, const RequestHead &head);

    /// The session ends as a socket would.
    void drain() override;

private:
    UpstreamPoll(Worker &worker, std::shared_ptr<const Snapshot> snapshot, const RequestContext &context,
                 std::shared_ptr<UpstreamPool> pool);

    void onAnswerHead(const MessageHead &head) override;
    void onAnswerBody(std::string_view bytes) override;
    void onAnswerEnd(const HeaderList &trailers) override;
    void onSwitched(const MessageHead &head, StreamPtr stream, std::string_view firstBytes) override;
    void onFailure(const UpstreamFailure &failure) override;
    /// Gives up if the session is over.
    void run() override;
    void release() override;
    void giveWay() override { onFailure({503, evictionMessage, std::string(evictionCause)}); }

    std::shared_ptr<const Snapshot> m_snapshot;
    KeptRequest m_request;
    RequestContext m_context;
    std::shared_ptr<UpstreamPool> m_pool;
    std::optional<PollingSessions::Visit> m_visit;
    UpstreamCall m_call;

    Answer m_answer;
};

} // namespace headgate
