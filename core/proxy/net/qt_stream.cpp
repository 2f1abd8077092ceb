#include "core/proxy/net/qt_stream.h"

#include "core/proxy/net/unix_socket.h"

#include <QNetworkProxy>
#include <QTcpSocket>

namespace headgate {
namespace {

/// Qt emits signals from inside its own calls, so each is only noted here, and reported at the end of the
/// turn.
class QtStream final : public Stream {
public:
    explicit QtStream(EventLoop &loop) : Stream(loop), m_socket(std::make_unique<QTcpSocket>())
    {
        m_socket->setProxy(QNetworkProxy::NoProxy);
        m_socket->setReadBufferSize(std::ssize(loop.readBuffer()));
        on(&QTcpSocket::readyRead, [this] { schedule(); });
        on(&QTcpSocket::bytesWritten, [this] {
            m_hasSent = true;
            schedule();
        });
        on(&QTcpSocket::errorOccurred, [this] { noteEnd(); });
        on(&QTcpSocket::disconnected, [this] { noteEnd(); });
    }

    void adopt(std::intptr_t descriptor)
    {
        if (!m_socket->setSocketDescriptor(descriptor))
            return noteEnd();
        m_state = State::Open;
        m_socket->setSocketOption(QAbstractSocket::LowDelayOption, 1);
    }

    void connectTo(const Destination &destination)
    {
        if (!destination.socketPath.empty())
            return connectTo(destination.socketPath);
        on(&QTcpSocket::connected, [this] {
            m_state = State::JustConnected;
            m_socket->setSocketOption(QAbstractSocket::LowDelayOption, 1);
            schedule();
        });
        m_socket->connectToHost(QHostAddress(QString::fromStdString(destination.address.text())),
                                destination.port);
    }

    void write(std::string_view bytes) override
    {
        if (!m_end && m_socket->state() != QAbstractSocket::UnconnectedState)
            m_socket->write(bytes.data(), std::ssize(bytes));
        countBuffers();
    }

    [[nodiscard]] std::size_t unsentBytes() const override { return m_end ? 0 : m_socket->bytesToWrite(); }

    void setPaused(bool paused) override
    {
        if (std::exchange(m_paused, paused) && !paused)
            schedule();
    }

    void endWriting() override { m_socket->disconnectFromHost(); }
    [[nodiscard]] bool closesByHalves() const override { return false; }

    [[nodiscard]] IpAddress peer() const override
    {
        IpAddress::Bytes bytes{};
        const Q_IPV6ADDR address = m_socket->peerAddress().toIPv6Address();
        std::copy(std::begin(address.c), std::end(address.c), bytes.begin());
        return IpAddress(bytes);
    }

private:
    enum class State { Connecting, JustConnected, Open, Ended };

    template <typename Signal, typename Slot>
    void on(Signal signal, Slot slot)
    {
        QObject::connect(m_socket.get(), signal, m_socket.get(), slot);
    }

    void connectTo(const std::string &socketPath)
    {
        if (const int descriptor = connectUnixSocket(socketPath); descriptor < 0)
            m_end = StreamEnd{StreamEnd::Cause::Unreachable, std::generic_category().message(errno)};
        else if (m_socket->setSocketDescriptor(descriptor))
            m_state = State::JustConnected;
        else
            noteEnd();
        schedule();
    }

    void noteEnd()
    {
        using Cause = StreamEnd::Cause;
        const QAbstractSocket::SocketError error = m_socket->error();
        Cause cause = m_state == State::Connecting ? Cause::Unreachable : Cause::Broken;
        if (cause == Cause::Broken &&
            (error == QAbstractSocket::RemoteHostClosedError || error == QAbstractSocket::UnknownSocketError))
            cause = Cause::Closed;
        // After a failed write Qt drops what it has read, which may be the peer's reason for leaving.
        if (m_socket->isReadable())
            m_lastBytes += m_socket->readAll().toStdString();
        if (!m_end)
            m_end = StreamEnd{cause, m_socket->errorString().toStdString()};
        schedule();
    }

    void run() override
    {
        if (m_state == State::JustConnected) {
            m_state = State::Open;
            listener().onConnected();
        }
        if (std::exchange(m_hasSent, false) && !isRetired())
            listener().onSent();
        if (!m_lastBytes.empty() && !isRetired() && !m_paused)
            listener().onData(std::exchange(m_lastBytes, {}));
        const std::span<char> buffer = loop().readBuffer();
        while (!isRetired() && !m_paused && m_socket->isReadable() && m_socket->bytesAvailable() > 0) {
            const qint64 size = m_socket->read(buffer.data(), std::ssize(buffer));
            if (size <= 0)
                break;
            listener().onData({buffer.data(), static_cast<std::size_t>(size)});
        }
        countBuffers();
        if (m_end && !isRetired() && !m_paused && std::exchange(m_state, State::Ended) != State::Ended)
            listener().onEnd(*m_end);
    }

    void countBuffers() { setHeldBytes(unsentBytes() + m_socket->bytesAvailable() + m_lastBytes.size()); }

    void giveWay() override
    {
        onRetired();
        std::string().swap(m_lastBytes);
        m_end = StreamEnd{StreamEnd::Cause::Evicted, "No buffer space available"};
        if (std::exchange(m_state, State::Ended) != State::Ended)
            listener().onEnd(*m_end);
    }

    [[nodiscard]] std::intptr_t descriptor() const override { return m_socket->socketDescriptor(); }

    void onRetired() override
    {
        QObject::disconnect(m_socket.get(), nullptr, m_socket.get(), nullptr);
        m_socket->abort();
    }

    std::unique_ptr<QTcpSocket> m_socket;
    State m_state = State::Connecting;
    std::optional<StreamEnd> m_end;
    std::string m_lastBytes;
    bool m_paused = false;
    bool m_hasSent = false;
};

} // namespace

StreamPtr adoptQtStream(EventLoop &loop, std::intptr_t descriptor)
{
    TaskPtr<QtStream> stream(new QtStream(loop));
    stream->adopt(descriptor);
    return stream;
}

StreamPtr connectQtStream(EventLoop &loop, const Destination &destination)
{
    TaskPtr<QtStream> stream(new QtStream(loop));
    stream->connectTo(destination);
    return stream;
}

} // namespace headgate
