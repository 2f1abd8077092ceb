// Tries one address, apart from any request: by its upstream's health check or, without one, by connecting.
// Owned by one network thread.
#pragma once

#include "core/proxy/gateway/upstream/upstream_channel.h"
#include "core/proxy/gateway/upstream/upstream_link.h"

namespace headgate {

class AddressProbe final : UpstreamChannel::Listener {
public:
    /// `upstream`, and the group of `member`, must outlive this.
    AddressProbe(EventLoop &loop, UpstreamGroup::Member member, const UpstreamSettings &upstream,
                 Duration connectTimeout);

    /// Without a health check, only an address that is out is tried.
    void startIfDue();

private:
    void onConnected() override;
    void onAnswerHead(const MessageHead &head) override;
    void onAnswerBody(std::string_view /*bytes*/) override {}
    void onAnswerEnd(const HeaderList & /*trailers*/) override { pass(); }
    void onSwitched(const MessageHead &head, StreamPtr stream, std::string_view firstBytes) override;
    void onBadAnswer(std::string_view why) override;
    void onUnprocessed() override { onBroken({StreamEnd::Cause::Broken, "it refused the HTTP/2 stream"}); }
    void onBroken(const StreamEnd &end) override;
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
    std::optional<UpstreamLink> m_link; ///< During a try, which so has a connection of its own.
    std::unique_ptr<UpstreamChannel> m_channel;
    bool m_isConnected = false;
};

} // namespace headgate
