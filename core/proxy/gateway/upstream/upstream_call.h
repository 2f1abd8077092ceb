// One request to an upstream, and its answer. Where that is safe, it goes on to another address when one
// fails. Owned by its worker's thread, and used again and again.
#pragma once

#include "core/proxy/gateway/upstream/http1_channel.h"
#include "core/proxy/gateway/upstream/upstream_pool.h"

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

class UpstreamCall final : UpstreamChannel::Listener {
public:
    /// After `onAnswerEnd`, `onSwitched` or `onFailure`, the call is over.
    class Listener {
    public:
        /// Called for each 1xx but 101, and then for the final answer.
        virtual void onAnswerHead(const MessageHead &head) = 0;
        virtual void onAnswerBody(std::string_view bytes) = 0;
        virtual void onAnswerEnd(const HeaderList &trailers) = 0;
        /// A 101. `firstBytes` came behind it.
        virtual void onSwitched(const MessageHead &head, StreamPtr stream, std::string_view firstBytes) = 0;
        virtual void onFailure(const UpstreamFailure &failure) = 0;
        /// There is room for more of the request again.
        virtual void onUncongested() {}

    protected:
        ~Listener() = default;
    };

    UpstreamCall(EventLoop &loop, const Timeouts &timeouts, Listener &listener);
    ~UpstreamCall() { abandon(); }

    /// `head` begins with the Host header for the upstream's first URL. `key` is the request's value of its
    /// `hashBy`.
    void start(UpstreamPool &pool, const RequestHead &head, std::string key = {});
    /// More of the request's body. `bytes` is not empty.
    void send(std::string_view bytes);
    void endRequest(const HeaderList &trailers = {});
    /// Drops the connection, if the call is not over. The listener hears nothing more.
    void abandon();

    /// Whether the upstream has all of the request, and has not begun its answer.
    [[nodiscard]] bool awaitsAnswer() const { return m_state == State::AwaitingAnswer && m_requestHasEnded; }
    /// For a call that awaits its answer. It then tries no other address.
    void handTo(Listener &listener);

    /// Of the last try. They stay after the call is over.
    [[nodiscard]] const UpstreamServer &server() const { return *m_server; }
    [[nodiscard]] std::string_view address() const
    {
        return m_address ? std::string_view(m_address->text()) : "";
    }

    [[nodiscard]] bool isCongested() const;
    [[nodiscard]] std::size_t heldBytes() const { return m_body.size() + m_channel->heldBytes(); }
    void setPaused(bool paused);

private:
    using Failure = UpstreamAddress::Failure;
    enum class State { Over, AwaitingLookup, Connecting, AwaitingAnswer, ReadingAnswer };

    void onConnected() override;

    void onSent() override;
    void onProgress() override { updateDeadline(); }
    void onAnswerHead(const MessageHead &head) override;
    void onAnswerBody(std::string_view bytes) override { m_listener->onAnswerBody(bytes); }
    void onAnswerEnd(const HeaderList &trailers) override;
    void onSwitched(const MessageHead &head, StreamPtr stream, std::string_view firstBytes) override;
    void onBadAnswer(std::string_view why) override;
    void onUnprocessed() override;
    void onBroken(const StreamEnd &end) override;

    /// Goes on with the next address, or fails with `m_failure` if there is none.
    void attempt(bool takesIdle);
    void use(std::shared_ptr<UpstreamPool::Link> link);
    void sendHeld();
    /// For an attempt that has got no answer.
    void tryElsewhere(Failure failure, int status, std::string_view message, std::string_view cause);
    void failForLackOfAddress();
    void endAttempt();
    void dropRequest();
    /// Whether the request may go to another connection now.
    [[nodiscard]] bool mayResend() const
    {
        return m_holdsRequest && (m_state < State::AwaitingAnswer || m_mayRepeat);
    }
    /// False if that has been done too often.
    [[nodiscard]] bool startAfresh();
    [[nodiscard]] UpstreamFailure failureOf(int status, std::string_view message,
                                            std::string_view cause) const;
    void fail(const UpstreamFailure &failure);
    void updateDeadline();
    void onTimeout();

    EventLoop &m_loop;
    const Timeouts &m_timeouts;
    Listener *m_listener;
    Deadline m_deadline;
    UpstreamPool *m_pool = nullptr;
    UpstreamPool::LookupWaiter m_lookupWaiter;
    std::string m_key;
    std::shared_ptr<UpstreamPool::Link> m_link; ///< While an attempt is under way.
    std::shared_ptr<UpstreamAddress> m_address;
    const UpstreamServer *m_server = nullptr;
    std::vector<std::shared_ptr<UpstreamPool::Link>> m_tried;
    std::optional<UpstreamFailure> m_failure; ///< Of the attempt that has got furthest.
    Duration m_connectTimeout{};
    Http1Channel m_http1;
    std::unique_ptr<UpstreamChannel> m_http2; ///< Made for the first upstream that speaks it.
    UpstreamChannel *m_channel = &m_http1;
    State m_state = State::Over;
    /// The request so far, for as long as it may have to be sent, or sent again.
    RequestHead m_head;
    std::string m_body;
    HeaderList m_trailers;
    bool m_holdsRequest = false;
    int m_freshStarts = 0;    ///< Attempts that were made again through no fault of an address.
    bool m_mayRepeat = false; ///< Though an address may have got it.
    bool m_isReused = false;
    bool m_wasUnanswered = false;

    bool m_requestHasEnded = false;
    bool m_wasCongested = false;
    bool m_isPaused = false;
};

} // namespace headgate
