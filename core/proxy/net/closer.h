// Closes a stream so that the peer gets all that was written. Owned by its loop's thread.
#pragma once

#include "core/proxy/net/event_loop.h"

namespace headgate {

/// Closing with input unread resets the connection, and the peer may lose the last answer with it
/// (RFC 9112, 9.6). So a closer sends what is left, and then discards input: for as long as it keeps coming,
/// up to the 30 s that nginx allows.
class Closer final : public Task, Stream::Listener {
public:
    enum class Peer {
        Quiet,
        MayBeSending,
        Finished, ///< It has sent all that it said it would, and has promised that nothing follows.
        Ended,
    };

    /// Gives up if the peer reads nothing for `timeout`, and discards for no longer than that.
    static void close(StreamPtr stream, Peer peer, Duration timeout);

private:
    Closer(StreamPtr stream, Peer peer, Duration timeout);

    void onData(std::string_view bytes) override;
    void onSent() override;
    void onEnd(const StreamEnd &end) override;
    void onRetired() override;

    StreamPtr m_stream;
    Peer m_peer;
    Duration m_timeout;
    Deadline m_deadline;
    std::optional<Instant> m_lingersUntil; ///< From when all is sent.
};

} // namespace headgate
