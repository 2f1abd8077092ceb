// A request to an upstream as HTTP/1.1 bytes, on a connection that it has to itself.
#pragma once

#include "core/proxy/gateway/upstream/upstream_channel.h"
#include "core/proxy/net/event_loop.h"

namespace headgate {

class Http1Channel final : public UpstreamChannel, Stream::Listener {
public:
    Http1Channel(EventLoop &loop, UpstreamChannel::Listener &listener) : m_loop(loop), m_listener(listener) {}

    [[nodiscard]] bool open(UpstreamLink &link, bool takesIdle, Duration idleTimeout) override;
    void close() override { m_stream.reset(); }
    void sendHead(const RequestHead &head) override;
    void sendData(std::string_view bytes) override;
    void sendEnd(const HeaderList &trailers) override;
    void setPaused(bool paused) override { m_stream->setPaused(paused); }
    [[nodiscard]] std::size_t unsentBytes() const override { return m_stream->unsentBytes(); }
    [[nodiscard]] bool hasBegunAnswer() const override { return m_reader.hasBegun(); }

private:
    void onConnected() override { m_listener.onConnected(); }
    void onData(std::string_view bytes) override;
    void onSent() override { m_listener.onSent(); }
    void onEnd(const StreamEnd &end) override;

    void takeHead(std::string_view rest);
    void finish(bool isReusable);
    void fail(std::string_view why);

    EventLoop &m_loop;
    UpstreamChannel::Listener &m_listener;
    UpstreamLink *m_link = nullptr;
    Duration m_idleTimeout{};
    StreamPtr m_stream;
    std::string m_out;
    MessageReader m_reader;
    MessageReader::Kind m_answerKind = MessageReader::Kind::Response;
    bool m_isChunked = false;
    bool m_requestHasEnded = false;
    bool m_hasFinalHead = false;
};

} // namespace headgate
