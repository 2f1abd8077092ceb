// One request of a client and the answer to it, whatever protocol carries them. Owned by its worker's thread.
#pragma once

#include "core/limits/engine/answer.h"
#include "core/proxy/gateway/answer_sink.h"
#include "core/proxy/gateway/peer.h"
#include "core/proxy/http/message_reader.h"

namespace headgate {

/// It gives the request to an `Exchange`. No call into it calls that back.
class ClientStream : public AnswerSink {
public:
    [[nodiscard]] virtual const Peer &peer() const = 0;
    /// As far as it has been read.
    [[nodiscard]] virtual const MessageHead &requestHead() const = 0;
    /// The body, and the request's end, are held back until this is called.
    virtual void readBody() = 0;
    [[nodiscard]] virtual bool hasWholeRequest() const = 0;

    /// A 1xx, if the client can take one.
    virtual void sendInterim(const AnswerHead &head) = 0;
    /// A whole answer of the gateway's own. What is left of the request is discarded.
    virtual void sendAnswer(const Answer &answer, WallTime date) = 0;
    /// Accepts a WebSocket handshake. The exchange is then handed the connection.
    virtual void sendUpgrade(const HeaderList &fields) = 0;
    [[nodiscard]] virtual bool hasBegunAnswer() const = 0;
    /// Ends an answer that has begun, so that the client cannot take it for complete.
    virtual void reset() = 0;
    /// Ends the request with no answer at all.
    virtual void drop() = 0;
    /// The connection is to carry no further request, unless it keeps its requests apart as HTTP/2 does.
    virtual void closeAfterwards() = 0;

    /// Whoever feeds a congested stream pauses, until the exchange hears that there is room.
    [[nodiscard]] virtual bool isCongested() const = 0;
    /// For a change that the stream did not cause itself. It then looks at the exchange again.
    virtual void wake() = 0;

protected:
    ~ClientStream() = default;
};

} // namespace headgate
