#include "core/proxy/net/linux/descriptor_stream.h"

#include "core/proxy/net/unix_socket.h"

#include <fcntl.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/epoll.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <cstring>
#include <system_error>

namespace headgate {
namespace {

union SocketAddress {
    sockaddr_in6 v6;
    sockaddr_in v4;
    sockaddr any;
};

// The C library's `recv` and `send` let the thread be cancelled, at two atomic operations a call.
ssize_t receiveFrom(int descriptor, std::span<char> buffer)
{
    return syscall(SYS_recvfrom, descriptor, buffer.data(), buffer.size(), 0, nullptr, nullptr);
}

ssize_t sendTo(int descriptor, std::string_view bytes, int flags)
{
    return syscall(SYS_sendto, descriptor, bytes.data(), bytes.size(), MSG_NOSIGNAL | flags, nullptr, 0);
}

/// As `connectUnixSocket`.
int beginConnecting(const IpAddress &address, std::uint16_t port)
{
    SocketAddress target{};
    if (address.isV4()) {
        target.v4 = {.sin_family = AF_INET, .sin_port = htons(port)};
        std::memcpy(&target.v4.sin_addr, &address.bytes()[12], 4);
    } else {
        target.v6 = {.sin6_family = AF_INET6, .sin6_port = htons(port)};
        std::memcpy(&target.v6.sin6_addr, address.bytes().data(), 16);
    }
    const int descriptor = ::socket(target.any.sa_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    if (descriptor < 0 || ::connect(descriptor, &target.any, sizeof target) == 0 || errno == EINPROGRESS)
        return descriptor;
    const int error = errno;
    ::close(descriptor);
    errno = error;
    return -1;
}

class DescriptorStream final : public Stream, EpollDispatcher::Watcher {
public:
    DescriptorStream(EventLoop &loop, EpollDispatcher &dispatcher) : Stream(loop), m_dispatcher(dispatcher) {}

    void open(int descriptor)
    {
        const int on = 1;
        m_descriptor = descriptor;
        setsockopt(m_descriptor, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
        updateInterest();
    }

    void connectTo(const Destination &destination)
    {
        m_state = State::Connecting;
        const int descriptor = destination.socketPath.empty()
                                   ? beginConnecting(destination.address, destination.port)
                                   : connectUnixSocket(destination.socketPath);
        if (descriptor >= 0)
            return open(descriptor);
        m_error = errno;
        schedule();
    }

    void write(std::string_view bytes) override
    {
        if (m_error != 0 || bytes.empty())
            return;
        m_unsent += bytes;
        if (m_waitsToWrite || m_state == State::Connecting)
            setHeldBytes(footprintOf(m_unsent));
        if (!m_waitsToWrite)
            schedule();
    }

    [[nodiscard]] std::size_t unsentBytes() const override { return m_unsent.size() - m_sentOffset; }

    void setPaused(bool paused) override
    {
        if (std::exchange(m_paused, paused) != paused)
            updateInterest();
    }

    void expectEnd() override { m_expectsEnd = true; }
    void endWriting() override { ::shutdown(m_descriptor, SHUT_WR); }
    [[nodiscard]] bool closesByHalves() const override { return true; }

    [[nodiscard]] IpAddress peer() const override
    {
        SocketAddress address{};
        socklen_t size = sizeof address;
        getpeername(m_descriptor, &address.any, &size);
        if (address.any.sa_family == AF_INET)
            return IpAddress::fromV4(ntohl(address.v4.sin_addr.s_addr));
        IpAddress::Bytes bytes{};
        std::memcpy(bytes.data(), &address.v6.sin6_addr, bytes.size());
        return IpAddress(bytes);
    }

private:
    enum class State { Connecting, Open, PeerClosed, Failed };

    /// Events are level-triggered, and change only under back-pressure.
    void updateInterest()
    {
        const bool reads = m_state == State::Open && !m_paused;
        const bool writes = m_state == State::Connecting || (m_waitsToWrite && m_state != State::Failed);
        std::uint32_t events = (reads ? EPOLLIN : 0U) | (writes ? EPOLLOUT : 0U);
        // A reset cannot be consumed during a pause, so it is asked for by its edge.
        if (events == 0 && m_state == State::Open)
            events = EPOLLERR | EPOLLET;
        if (m_descriptor >= 0)
            m_dispatcher.watch(m_descriptor, events, *this);
    }

    void onReady(std::uint32_t events) override
    {
        if (m_state == State::Connecting)
            return finishConnecting();
        if (m_waitsToWrite && (events & (EPOLLOUT | EPOLLERR | EPOLLHUP)))
            flush();
        if (isRetired() || m_state != State::Open)
            return;
        if (!m_paused && (events & (EPOLLIN | EPOLLERR | EPOLLHUP)))
            receive();
        else if (events & EPOLLERR)
            listener().onResetWhilePaused();
    }

    void run() override
    {
        if (m_state != State::Connecting)
            flush();
        else if (m_error != 0)
            fail(StreamEnd::Cause::Unreachable);
    }

    void finishConnecting()
    {
        socklen_t size = sizeof m_error;
        getsockopt(m_descriptor, SOL_SOCKET, SO_ERROR, &m_error, &size);
        if (m_error != 0)
            return fail(StreamEnd::Cause::Unreachable);
        m_state = State::Open;
        updateInterest();
        schedule();
        listener().onConnected();
    }

    void receive()
    {
        const std::span<char> buffer = loop().readBuffer();
        const ssize_t size = receiveFrom(m_descriptor, buffer);
        if (size > 0)
            return listener().onData({buffer.data(), static_cast<std::size_t>(size)});
        if (size < 0 && (errno == EAGAIN || errno == EINTR))
            return;
        if (size < 0)
            m_error = errno;
        if (m_error != 0)
            return fail(StreamEnd::Cause::Broken);
        m_state = State::PeerClosed;
        updateInterest();
        listener().onEnd({StreamEnd::Cause::Closed, "the connection was closed"});
    }

    void flush()
    {
        constexpr std::size_t keptCapacity = 2048;
        if (unsentBytes() == 0)
            return;
        const ssize_t sent = sendTo(m_descriptor, std::string_view(m_unsent).substr(m_sentOffset),
                                    m_expectsEnd ? MSG_MORE : 0);
        // The peer may have answered before it broke off. That answer is read first, and the error after it.
        if (sent < 0 && errno != EAGAIN && errno != EINTR)
            m_error = errno;
        m_sentOffset = m_error != 0 ? m_unsent.size() : m_sentOffset + std::max<ssize_t>(sent, 0);
        if (m_sentOffset >= unsentBytes())
            m_unsent.erase(0, std::exchange(m_sentOffset, 0));
        if (m_unsent.capacity() >
            (m_unsent.empty() ? keptCapacity : 4 * std::max(m_unsent.size(), congestionBytes / 4)))
            m_unsent.shrink_to_fit();
        setHeldBytes(footprintOf(m_unsent));
        if (std::exchange(m_waitsToWrite, !m_unsent.empty()) == m_unsent.empty())
            updateInterest();
        if (m_error != 0 && m_state == State::PeerClosed)
            fail(StreamEnd::Cause::Broken);
        else if (sent > 0 || m_error != 0)
            listener().onSent();
    }

    void fail(StreamEnd::Cause cause)
    {
        m_state = State::Failed;
        std::string().swap(m_unsent);
        m_sentOffset = 0;
        setHeldBytes(0);
        updateInterest();
        listener().onEnd({cause, std::generic_category().message(m_error)});
    }

    void giveWay() override
    {
        m_error = ENOBUFS;
        fail(StreamEnd::Cause::Evicted);
    }

    [[nodiscard]] std::intptr_t descriptor() const override { return m_descriptor; }

    void onRetired() override
    {
        if (m_descriptor < 0)
            return;
        m_dispatcher.watch(m_descriptor, 0, *this);
        ::close(std::exchange(m_descriptor, -1));
    }

    EpollDispatcher &m_dispatcher;
    std::string m_unsent;
    std::size_t m_sentOffset = 0;
    int m_descriptor = -1;
    int m_error = 0;
    State m_state = State::Open;
    bool m_paused = false;
    bool m_expectsEnd = false;
    bool m_waitsToWrite = false;
};

} // namespace

StreamPtr adoptDescriptor(EventLoop &loop, EpollDispatcher &dispatcher, int descriptor)
{
    TaskPtr<DescriptorStream> stream(new DescriptorStream(loop, dispatcher));
    // An accepted socket blocks, and on that one slow reader would stop the whole thread.
    fcntl(descriptor, F_SETFL, O_NONBLOCK);
    stream->open(descriptor);
    return stream;
}

StreamPtr connectDescriptor(EventLoop &loop, EpollDispatcher &dispatcher, const Destination &destination)
{
    TaskPtr<DescriptorStream> stream(new DescriptorStream(loop, dispatcher));
    stream->connectTo(destination);
    return stream;
}

} // namespace headgate
