// One side of a relayed WebSocket: its frames, its pulse and its closing. Owned by its worker's thread.
#pragma once

#include "core/proxy/net/closer.h"
#include "core/proxy/websocket/frame_codec.h"

namespace headgate {

class Worker;

/// It never calls its owner back, but schedules it. Input waits as bytes until the owner asks for a frame.
class SocketLeg final : Stream::Listener {
public:
    enum class State { Unopened, Open, Closing, Over };
    enum class Heard {
        Nothing,
        Frame,
        End, ///< The frame holds the code and the reason, and the leg is over.
    };
    enum class Ending { PeerClosed, PeerVanished, PeerSilent, PeerFaulty, Evicted };

    struct Connection {
        StreamPtr stream;
        std::string unread;
        bool peerHasEnded = false;
        bool isCompressed = false;
    };

    SocketLeg(Task &owner, Worker &worker, FrameCodec::Role role);

    void open(Connection connection);
    [[nodiscard]] State state() const { return m_state; }
    [[nodiscard]] bool isCongested() const { return m_stream && m_stream->isCongested(); }
    [[nodiscard]] bool peerHasEnded() const { return m_peerHasEnded; }

    /// What has come in and is no whole frame yet.
    [[nodiscard]] std::size_t heldBytes() const
    {
        return footprintOf(m_unread) + footprintOf(m_codec.unfinishedMessage());
    }

    [[nodiscard]] Heard next(Frame &frame);
    /// After `End`.
    [[nodiscard]] Ending ending() const { return m_ending; }
    /// Stops reading while too much waits. The owner calls it when it has taken what it can.
    void updatePause();

    /// Only an open leg sends.
    void send(Opcode opcode, std::string_view payload);
    /// Frames still come until the peer agrees. With `Abnormal`, the connection just ends.
    void close(int code, std::string_view reason);
    /// As `close`, but the leg is over at once, and frees what has come in.
    void closeUnread(int code, std::string_view reason);
    /// Drops the connection, with whatever is unsent.
    void release();

private:
    void onData(std::string_view bytes) override;
    void onSent() override;
    void onEnd(const StreamEnd &end) override;
    void onResetWhilePaused() override;
    void onTimeout();

    void sendClose(int code, std::string_view reason);
    Heard end(Ending ending, Closer::Peer peer);
    void finish(Closer::Peer peer);

    Task &m_owner;
    Worker &m_worker;
    FrameCodec m_codec;
    StreamPtr m_stream;
    std::string m_unread;
    std::size_t m_readOffset = 0;
    Deadline m_deadline;
    Deadline
        m_breather; ///< One read can inflate to so much that other sockets must have their turn in between.
    std::size_t m_inflatedBytes = 0;
    State m_state = State::Unopened;
    Ending m_ending = Ending::PeerVanished;
    bool m_peerHasEnded = false;
    bool m_isPaused = false;
    bool m_wasCongested = false;
    bool m_showedLife = false;
    bool m_wasPinged = false;
};

} // namespace headgate
