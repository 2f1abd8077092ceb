// A request to an upstream as one stream of an HTTP/2 connection, which it shares with others.
#pragma once

#include "core/proxy/gateway/upstream/shared_connection.h"
#include "core/proxy/gateway/upstream/upstream_channel.h"

namespace headgate {

class Http2Channel final : public UpstreamChannel, SharedConnection::User, MultiplexedStream::Listener {
public:
    Http2Channel(EventLoop &loop, UpstreamChannel::Listener &listener) : m_loop(loop), m_listener(listener) {}
    ~Http2Channel() override { close(); }

    /// It takes any connection that has room, whatever `takesIdle` says.
    [[nodiscard]] bool open(UpstreamLink &link, bool takesIdle, Duration idleTimeout) override;
    void close() override;
    void distrust() override { m_connection->distrust(); }
    void sendHead(const RequestHead &head) override
    {
        m_wire.sendRequestHead(m_connection->codec(), head, m_usesTls);
    }
    void sendData(std::string_view bytes) override { m_wire.sendData(bytes); }
    void sendEnd(const HeaderList &trailers) override { m_wire.sendEnd(trailers); }
    void setPaused(bool paused) override;
    [[nodiscard]] std::size_t unsentBytes() const override { return m_wire.unsentBytes(); }
    [[nodiscard]] std::size_t heldBytes() const override { return m_wire.unsentBytes(); }
    [[nodiscard]] bool hasBegunAnswer() const override { return m_hasBegunAnswer; }

private:
    void onReady() override { m_listener.onConnected(); }
    void onNoRoom() override { onClosed(Http2Error::RefusedStream); }
    void onConnectionEnded(const StreamEnd &end) override;

    void onHead(const HeaderBlock &block) override;
    void onData(std::string_view bytes) override;
    void onEnd(const HeaderList &trailers) override;
    void onSent() override { m_listener.onSent(); }
    void onClosed(Http2Error error) override;

    EventLoop &m_loop;
    UpstreamChannel::Listener &m_listener;
    SharedConnection *m_connection = nullptr; ///< While it is open.
    MultiplexedStream m_wire{*this};
    std::size_t m_unconsumedBytes = 0; ///< What has come during a pause.
    int m_heads = 0;
    bool m_usesTls = false;
    bool m_isPaused = false;
    bool m_hasBegunAnswer = false;
};

} // namespace headgate
