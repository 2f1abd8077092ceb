// One request and its answer as HTTP/1 bytes. Owned by its worker's thread, and used again and again.
#pragma once

#include "core/proxy/gateway/exchange.h"

namespace headgate {

class Http1Connection;

/// It never calls its connection back, but schedules it to look at `progress`.
class Http1Stream final : public Task, ClientStream {
public:
    enum class Progress {
        Unbegun,
        ReadingHead,
        ReadingBody,
        Waiting,  ///< For its token, the store, its turn or the upstream.
        Done,     ///< The connection can carry another request.
        Closes,   ///< The connection is to be closed, once all is sent.
        Drops,    ///< The connection is to be closed at once.
        Upgrades, ///< The connection is to be handed to the exchange.
    };

    explicit Http1Stream(Worker &worker);

    void begin(Http1Connection &connection);
    void release() { m_exchange.release(); }
    /// Takes as much of the request off `input` as there is room for now.
    void consume(std::string_view &input);

    [[nodiscard]] Exchange &exchange() { return m_exchange; }
    [[nodiscard]] Progress progress() const;
    [[nodiscard]] bool needsInput() const
    {
        return progress() == Progress::ReadingHead || progress() == Progress::ReadingBody;
    }
    [[nodiscard]] bool hasWholeRequest() const override { return m_input == Input::Complete; }
    [[nodiscard]] std::size_t heldBytes() const
    {
        return m_reader.headBytes().size() + m_exchange.heldBytes();
    }
    [[nodiscard]] const MessageHead &requestHead() const override { return m_reader.head(); }

private:
    /// A refused request's body is read to its end to keep the connection, but only up to this size.
    static constexpr std::size_t maxDiscardedBytes = 1 << 20;

    /// What becomes of the request's bytes.
    enum class Input { Head, Held, Flowing, Discarded, Complete };
    /// How far the answer is.
    enum class Output { None, Plain, Chunked, Complete };
    enum class Afterwards { KeepAlive, Close, Drop, Upgrade };

    void onHead();
    void onBody(std::string_view bytes);
    void onEnd();
    void endHead(std::string &out);
    [[nodiscard]] Stream &transport() const;

    [[nodiscard]] const Peer &peer() const override;
    void readBody() override;
    void sendInterim(const AnswerHead &head) override;
    void sendHead(const AnswerHead &head) override;
    void sendData(std::string_view bytes) override;
    void sendEnd(const HeaderList &trailers) override;
    void sendAnswer(const Answer &answer, WallTime date) override;
    void sendUpgrade(const HeaderList &fields) override;
    [[nodiscard]] bool hasBegunAnswer() const override { return m_output != Output::None; }
    void reset() override;
    void drop() override;
    void closeAfterwards() override { m_afterwards = Afterwards::Close; }
    [[nodiscard]] bool isCongested() const override { return transport().isCongested(); }
    void wake() override;
    void onRetired() override { release(); }

    Worker &m_worker;
    Http1Connection *m_connection = nullptr;
    Input m_input = Input::Head;
    Output m_output = Output::None;
    Afterwards m_afterwards = Afterwards::KeepAlive;
    MessageReader m_reader;
    std::string m_spareTarget;
    std::size_t m_discardedBytes = 0;
    Exchange m_exchange;
};

/// The head of an answer of the gateway's own, but for what it says of the connection, and the empty line.
void appendAnswerHead(std::string &out, const Answer &answer, std::string_view date);

} // namespace headgate
