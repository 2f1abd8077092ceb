// Tries one address, apart from any request: by its upstream's health check or, without one, by connecting.
// Owned by one network thread.
#pragma once

#include "core/proxy/gateway/upstream/upstream_group.h"
#include "core/proxy/http/message_reader.h"

namespace headgate {

class AddressProbe final : Stream::Listener {
public:
    /// `check` may be null. It, and the group of `member`, must outlive this.
    AddressProbe(EventLoop &loop, UpstreamGroup::Member member, const HealthCheck *check,
                 Duration connectTimeout);

    /// Without a health check, only an address that is out is tried.
    void startIfDue();

private:
    void onConnected() override;
    void onData(std::string_view bytes) override;
    void onEnd(const StreamEnd &end) override;
    void onTimeout();
    void pass();
    void fail(UpstreamAddress::Failure failure, std::string_view cause);
    void stop();

    EventLoop &m_loop;
    UpstreamGroup::Member m_member;
    const HealthCheck *m_check;
    Duration m_timeout;
    Deadline m_deadline;
    std::optional<Instant> m_startedAt;
    StreamPtr m_stream;
    MessageReader m_reader;
    bool m_isConnected = false;
};

} // namespace headgate
