// One try at a request to one address, whatever protocol carries it. Owned by one network thread, and used
// again and again.
#pragma once

#include "core/base/duration.h"
#include "core/proxy/http/message_writer.h"
#include "core/proxy/net/stream.h"

namespace headgate {

struct UpstreamLink;

/// No call into it calls its listener back.
class UpstreamChannel {
public:
    /// After each of the last five, the channel is closed.
    class Listener {
    public:
        virtual void onConnected() = 0;
        /// Some of the request has gone out.
        virtual void onSent() {}
        /// Something has come, and the answer is not complete yet.
        virtual void onProgress() {}
        /// Called for each 1xx but 101, and then for the final answer.
        virtual void onAnswerHead(const MessageHead &head) = 0;
        virtual void onAnswerBody(std::string_view bytes) = 0;
        virtual void onAnswerEnd(const HeaderList &trailers) = 0;
        /// A 101. `firstBytes` came behind it.
        virtual void onSwitched(const MessageHead &head, StreamPtr stream, std::string_view firstBytes) = 0;
        virtual void onBadAnswer(std::string_view why) = 0;
        /// The upstream vouches that it has not begun on the request.
        virtual void onUnprocessed() = 0;
        virtual void onBroken(const StreamEnd &end) = 0;

    protected:
        ~Listener() = default;
    };

    virtual ~UpstreamChannel() = default;

    /// True if a connection was there already. Otherwise nothing is sent before `onConnected`. `link` must
    /// stay until the channel is closed, and keeps a connection that is left over for `idleTimeout`.
    [[nodiscard]] virtual bool open(UpstreamLink &link, bool takesIdle, Duration idleTimeout) = 0;
    /// The listener hears nothing more.
    virtual void close() = 0;
    /// For a timeout: its connection may be dead, and is to get no further request.
    virtual void distrust() {}

    virtual void sendHead(const RequestHead &head) = 0;
    /// `bytes` is not empty.
    virtual void sendData(std::string_view bytes) = 0;
    virtual void sendEnd(const HeaderList &trailers) = 0;
    /// What is on its way may still come.
    virtual void setPaused(bool paused) = 0;

    [[nodiscard]] virtual std::size_t unsentBytes() const = 0;
    [[nodiscard]] bool isCongested() const { return unsentBytes() >= Stream::congestionBytes; }
    /// What no stream counts against the memory budget.
    [[nodiscard]] virtual std::size_t heldBytes() const { return 0; }
    [[nodiscard]] virtual bool hasBegunAnswer() const = 0;
};

} // namespace headgate
