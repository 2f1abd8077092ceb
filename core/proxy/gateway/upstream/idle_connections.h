// The connections to one address that are between two requests. Owned by one network thread.
#pragma once

#include "core/proxy/net/event_loop.h"

#include <deque>

namespace headgate {

class IdleConnections {
public:
    explicit IdleConnections(Deadlines &deadlines) : m_deadlines(deadlines) {}

    [[nodiscard]] bool isEmpty() const;
    /// The connection that was used last, or null.
    [[nodiscard]] StreamPtr take(Stream::Listener &listener);
    /// `stream` is between two messages, in both directions.
    void keep(StreamPtr stream, Duration timeout);

private:
    /// A place for one connection. An upstream that says anything while idle has given that connection up.
    struct Idle final : Stream::Listener {
        explicit Idle(Deadlines &deadlines) : deadline(deadlines, [this] { stream.reset(); }) {}
        void onData(std::string_view /*bytes*/) override { stream.reset(); }
        void onEnd(const StreamEnd & /*end*/) override { stream.reset(); }

        StreamPtr stream;
        Deadline deadline;
    };

    Deadlines &m_deadlines;
    std::deque<Idle> m_places; ///< A stack, whose places are kept for reuse.
    std::size_t m_placesInUse = 0;
};

} // namespace headgate
