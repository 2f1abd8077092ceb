// Both ends of the WebSocket benchmarks, on loopback:
//   socket_load serve PORT                     echoes messages
//   socket_load talk PORT SOCKETS SECONDS      sends 100-byte messages, one at a time on each socket, and
//                                              prints how many came back
#include "core/base/text.h"
#include "core/proxy/net/network_thread.h"
#include "core/proxy/net/platform.h"
#include "core/proxy/websocket/frame_codec.h"
#include "core/proxy/websocket/handshake.h"

#include <QCoreApplication>
#include <QTcpServer>

#include <iostream>
#include <list>
#include <thread>

using namespace headgate;

namespace {

/// Sends back each message that it gets. A client starts the exchange.
class Echo final : public Stream::Listener {
public:
    explicit Echo(FrameCodec::Role role) : m_role(role), m_codec(role, 1 << 20) {}

    StreamPtr stream;
    std::uint64_t messages = 0;

private:
    void onData(std::string_view bytes) override
    {
        if (!std::exchange(m_isOpen, true))
            return open(bytes);
        while (m_codec.read(bytes, m_frame) == FrameCodec::Step::Frame) {
            ++messages;
            send(m_frame.opcode == Opcode::Ping ? Opcode::Pong : m_frame.opcode, m_frame.payload);
        }
    }

    /// On loopback, a head arrives in one piece.
    void open(std::string_view head)
    {
        if (m_role == FrameCodec::Role::Client)
            return send(Opcode::Text, std::string(100, 'x'));
        const std::size_t key = lowerCased(head).find("sec-websocket-key: ");
        const HeaderField field{"Sec-WebSocket-Key",
                                key == std::string::npos ? "" : head.substr(key + 19, 24)};
        const std::optional<HeaderList> fields = acceptHandshake({&field, 1}, {});
        stream->write(fields ? concat("HTTP/1.1 101 Switching Protocols\r\n", fields->lines(), "\r\n")
                             : "HTTP/1.1 400 Bad Request\r\n\r\n");
    }

    void send(Opcode opcode, std::string_view payload)
    {
        m_out.clear();
        m_codec.write(m_out, opcode, payload);
        stream->write(m_out);
    }

    void onEnd(const StreamEnd & /*end*/) override { stream.reset(); }

    FrameCodec::Role m_role;
    FrameCodec m_codec;
    Frame m_frame;
    std::string m_out;
    bool m_isOpen = false;
};

class EchoServer final : public QTcpServer {
public:
    explicit EchoServer(EventLoop &loop) : m_loop(loop) { setListenBacklogSize(4096); }

private:
    void incomingConnection(qintptr descriptor) override
    {
        Echo &echo = m_sockets.emplace_back(FrameCodec::Role::Server);
        echo.stream = m_loop.adopt(descriptor);
        echo.stream->setListener(echo);
    }

    EventLoop &m_loop;
    std::list<Echo> m_sockets;
};

} // namespace

int main(int argc, char *argv[])
{
    const QCoreApplication application(argc, argv);
    const QStringList arguments = QCoreApplication::arguments();
    const std::uint16_t port = arguments.value(2).toUShort();
    raiseDescriptorLimit();
    NetworkThread thread("load", systemClock());
    if (arguments.value(1) == "serve") {
        thread.call([&] { (new EchoServer(thread.loop()))->listen(QHostAddress::LocalHost, port); });
        return QCoreApplication::exec();
    }

    std::list<Echo> sockets;
    thread.call([&] {
        for (int i = 0; i < arguments.value(3).toInt(); ++i) {
            Echo &echo = sockets.emplace_back(FrameCodec::Role::Client);
            echo.stream = thread.loop().connect({*IpAddress::parse("127.0.0.1"), port}, echo);
            echo.stream->write(
                "GET /socket HTTP/1.1\r\nHost: bench\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n"
                "Sec-WebSocket-Version: 13\r\nSec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n\r\n");
        }
    });
    std::this_thread::sleep_for(std::chrono::seconds(arguments.value(4).toInt()));
    bool allAreOpen = true;
    thread.call([&] {
        std::uint64_t messages = 0;
        for (const Echo &echo : sockets) {
            messages += echo.messages;
            allAreOpen = allAreOpen && echo.stream && echo.messages > 0;
        }
        std::cout << messages << '\n';
        sockets.clear();
    });
    return allAreOpen ? 0 : 1;
}
