// The idle connections to one upstream. Each network thread has its own, which its calls share.
#pragma once

#include "core/proxy/gateway/gateway_config.h"

#include <deque>

namespace headgate {

class UpstreamPool {
public:
    UpstreamPool(EventLoop &loop, UpstreamConfig config, const Timeouts &timeouts);
    ~UpstreamPool();

    [[nodiscard]] const UpstreamSettings &settings() const { return m_config.settings; }

    /// The connection that was used last, or null.
    [[nodiscard]] StreamPtr takeIdle(Stream::Listener &listener);
    [[nodiscard]] StreamPtr dial(Stream::Listener &listener);
    /// `stream` is between two messages, in both directions.
    void keep(StreamPtr stream);

private:
    /// A place for one connection. An upstream that says anything while idle has given that connection up.
    struct Idle final : Stream::Listener {
        explicit Idle(Deadlines &deadlines) : deadline(deadlines, [this] { stream.reset(); }) {}
        void onData(std::string_view /*bytes*/) override { stream.reset(); }
        void onEnd(const StreamEnd & /*end*/) override { stream.reset(); }

        StreamPtr stream;
        Deadline deadline;
    };

    EventLoop &m_loop;
    const UpstreamConfig m_config;
    const Timeouts &m_timeouts;
    std::deque<Idle> m_places; ///< A stack, whose places are kept for reuse.
    std::size_t m_placesInUse = 0;
};

} // namespace headgate
