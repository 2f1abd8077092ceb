// One request and its answer as an HTTP/2 stream. Owned by its worker's thread, and used again and again.
#pragma once

#include "core/proxy/gateway/exchange.h"
#include "core/proxy/http2/multiplexed_stream.h"

namespace headgate {

class Http2Connection;

/// Its exchange hears of what has come at the end of the turn. So a request that is reset in the same read
/// costs no decision, and reaches no upstream.
class Http2Stream final : public Task,
                          ClientStream,
                          MultiplexedStream::Listener,
                          public boost::intrusive::list_base_hook<> {
public:
    explicit Http2Stream(Worker &worker);

    [[nodiscard]] MultiplexedStream &begin(Http2Connection &connection);
    void release();
    /// Ends the request, if it holds more than a head of the usual size.
    void giveWay();

private:
    /// What becomes of the request.
    enum class Input { Head, Arrived, Held, Flowing, Discarded, Complete };

    void onHead(const HeaderBlock &block) override;
    void onData(std::string_view bytes) override;
    void onEnd(const HeaderList &trailers) override;
    void onSent() override { schedule(); }
    void onClosed(Http2Error error) override;

    void run() override;
    void beginRequest();
    void feedBody();
    void discardRest();
    void updateDeadline();
    void onTimeout();

    [[nodiscard]] const Peer &peer() const override;
    [[nodiscard]] const MessageHead &requestHead() const override { return m_wire.incoming().head(); }
    void readBody() override;
    [[nodiscard]] bool hasWholeRequest() const override { return m_input == Input::Complete; }
    void sendInterim(const AnswerHead &head) override;
    void sendHead(const AnswerHead &head) override;
    void sendData(std::string_view bytes) override;
    void sendEnd(const HeaderList &trailers) override;
    void sendAnswer(const Answer &answer, WallTime date) override;
    /// No request here is a handshake.
    void sendUpgrade(const HeaderList & /*fields*/) override { drop(); }
    [[nodiscard]] bool hasBegunAnswer() const override { return m_hasBegunAnswer; }
    void reset() override;
    void drop() override;
    void closeAfterwards() override {}
    [[nodiscard]] bool isCongested() const override
    {
        return m_wire.unsentBytes() >= Stream::congestionBytes / 2;
    }
    void wake() override { schedule(); }
    void onRetired() override { release(); }

    Worker &m_worker;
    Http2Connection *m_connection = nullptr; ///< Null while it is spare.
    MultiplexedStream m_wire{*this};
    Input m_input = Input::Head;
    std::string m_unread; ///< No more than the stream's window.
    std::string m_spareTarget;
    std::size_t m_countedBytes = 0;
    std::size_t m_discardedBytes = 0;
    int m_interims = 0;
    bool m_peerHasEnded = false;
    bool m_isGrpc = false;
    bool m_hasBegunAnswer = false;
    bool m_hasEndedAnswer = false;
    bool m_wasCongested = false;
    Deadline m_deadline;
    Exchange m_exchange;
};

} // namespace headgate
