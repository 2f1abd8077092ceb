// One request to an upstream, and its answer. Owned by its worker's thread, and used again and again.
#pragma once

#include "core/proxy/gateway/upstream/upstream_pool.h"
#include "core/proxy/http/message_writer.h"

namespace headgate {

/// What a client, and what the operator, is told of a connection that gave way to the memory budget.
inline constexpr std::string_view evictionMessage = "The gateway is short of memory";
inline constexpr std::string_view evictionCause =
    "limits.bufferedBytes is reached, and this connection held the most";

struct UpstreamFailure {
    int status = 502;
    std::string_view message; ///< For the client, who is told nothing of the upstream.
    std::string cause;        ///< For the operator.
};

class UpstreamCall final : Stream::Listener {
public:
    /// After `onAnswerEnd`, `onSwitched` or `onFailure`, the call is over.
    class Listener {
    public:
        /// Called for each 1xx but 101, and then for the final answer.
        virtual void onAnswerHead(const MessageHead &head) = 0;
        virtual void onAnswerBody(std::string_view bytes) = 0;
        virtual void onAnswerEnd(const MessageReader &answer) = 0;
        /// A 101. `firstBytes` came behind it.
        virtual void onSwitched(const MessageHead &head, StreamPtr stream, std::string_view firstBytes) = 0;
        virtual void onFailure(const UpstreamFailure &failure) = 0;
        /// There is room for more of the request again.
        virtual void onUncongested() {}

    protected:
        ~Listener() = default;
    };

    UpstreamCall(EventLoop &loop, const Timeouts &timeouts, Listener &listener);

    void start(UpstreamPool &pool, const RequestHead &head);
    /// More of the request's body. `bytes` is not empty.
    void send(std::string_view bytes);
    void endRequest(const HeaderList &trailers = {});
    /// Drops the connection, if the call is not over. The listener hears nothing more.
    void abandon();

    [[nodiscard]] bool isCongested() const { return m_stream && m_stream->isCongested(); }
    [[nodiscard]] std::size_t heldBytes() const { return m_replay.size(); }
    void setPaused(bool paused);

private:
    enum class State { Over, Connecting, AwaitingAnswer, ReadingAnswer };

    void onConnected() override;
    void onData(std::string_view bytes) override;
    void onSent() override;
    void onEnd(const StreamEnd &end) override;

    void dial();
    void write(std::string_view bytes);
    /// False if the call is over.
    bool handleHead(std::string_view rest);
    void finish(bool isReusable);
    void fail(int status, std::string_view message, std::string_view cause);
    void updateDeadline();
    void onTimeout();

    const Timeouts &m_timeouts;
    Listener &m_listener;
    Deadline m_deadline;
    UpstreamPool *m_pool = nullptr;
    StreamPtr m_stream;
    MessageReader m_reader;
    MessageReader::Kind m_answerKind = MessageReader::Kind::Response;
    State m_state = State::Over;
    /// All that was sent, for as long as it may have to be sent again. See `onEnd`.
    std::string m_replay;
    bool m_isChunked = false;
    bool m_requestHasEnded = false;
    bool m_wasCongested = false;
    bool m_isPaused = false;
};

} // namespace headgate
