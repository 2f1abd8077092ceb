// A call whose client has left, and which keeps its slots until the upstream answers. Owned by its worker's
// thread.
#pragma once

#include "core/limits/admission/grant.h"
#include "core/proxy/gateway/upstream/upstream_call.h"

namespace headgate {

/// It owns itself, and ends by retiring.
class HeldCall final : public Task, UpstreamCall::Listener, public boost::intrusive::list_base_hook<> {
public:
    using List = boost::intrusive::list<HeldCall>;

    /// `call` awaits its answer from `pool`, and `grant` is under `snapshot`. It is in `list` until it
    /// retires.
    HeldCall(EventLoop &loop, List &list, std::unique_ptr<UpstreamCall> call,
             std::shared_ptr<UpstreamPool> pool, std::shared_ptr<const Snapshot> snapshot, Grant grant)
        : Task(loop), m_list(list), m_pool(std::move(pool)), m_snapshot(std::move(snapshot)),
          m_call(std::move(call)), m_grant(std::move(grant))
    {
        m_list.push_back(*this);
        m_call->handTo(*this);
    }

private:
    void onAnswerHead(const MessageHead &head) override
    {
        if (head.status >= 200)
            retire();
    }
    void onAnswerBody(std::string_view /*bytes*/) override {}
    void onAnswerEnd(const HeaderList & /*trailers*/) override {}
    void onSwitched(const MessageHead & /*head*/, StreamPtr /*stream*/,
                    std::string_view /*firstBytes*/) override
    {
        retire();
    }
    void onFailure(const UpstreamFailure & /*failure*/) override { retire(); }

    void onRetired() override
    {
        m_call->abandon();
        m_grant.settle();
        m_list.erase(m_list.iterator_to(*this));
    }

    List &m_list;
    std::shared_ptr<UpstreamPool> m_pool;
    std::shared_ptr<const Snapshot> m_snapshot;
    std::unique_ptr<UpstreamCall> m_call;
    Grant m_grant;
};

} // namespace headgate
