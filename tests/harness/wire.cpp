#include "tests/harness/wire.h"

#include "core/base/text.h"

#include <netinet/in.h>
#include <netinet/tcp.h>
#include <openssl/ssl.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include <csignal>
#include <stdexcept>
#include <utility>

namespace headgate {
namespace {

std::shared_ptr<SSL> newTls(int descriptor)
{
    const std::shared_ptr<SSL_CTX> context(SSL_CTX_new(TLS_method()), SSL_CTX_free);
    std::shared_ptr<SSL> tls(SSL_new(context.get()), SSL_free);
    SSL_set_fd(tls.get(), descriptor);
    return tls;
}

bool becomesReady(int descriptor, short events, std::chrono::milliseconds time)
{
    pollfd watched{descriptor, events};
    return poll(&watched, 1, static_cast<int>(time.count())) > 0;
}

} // namespace

std::string Message::header(std::string_view name) const
{
    std::vector<std::string> values;
    for (const auto &field : fields) {
        if (equalsIgnoringCase(field.first, name))
            values.push_back(field.second);
    }
    return joined(values, "|");
}

std::string httpRequest(std::string_view methodAndTarget, std::string_view headers, std::string_view body)
{
    return concat(methodAndTarget, " HTTP/1.1\r\nHost: gateway.test\r\n", headers,
                  body.empty() ? "" : concat("Content-Length: ", body.size(), "\r\n"), "\r\n", body);
}

std::string httpAnswer(std::string_view body, std::string_view headers, int status)
{
    return concat("HTTP/1.1 ", status, " Fake\r\n", headers, "Content-Length: ", body.size(), "\r\n\r\n",
                  body);
}

Wire::Wire(int descriptor) : m_descriptor(descriptor)
{
    std::signal(SIGPIPE, SIG_IGN);
    const int on = 1;
    const timeval timeout{testTimeout.count()};
    setsockopt(descriptor, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
    setsockopt(descriptor, SOL_SOCKET, SO_RCVTIMEO, &timeout, sizeof timeout);
    setsockopt(descriptor, SOL_SOCKET, SO_SNDTIMEO, &timeout, sizeof timeout);
}

Wire::Wire(Wire &&other) noexcept
    : m_descriptor(std::exchange(other.m_descriptor, -1)), m_tls(std::move(other.m_tls)),
      m_received(std::move(other.m_received))
{
}

Wire Wire::to(std::uint16_t port, int from)
{
    Wire wire(socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0));
    const sockaddr_in address{AF_INET, htons(port), {htonl(INADDR_LOOPBACK)}};
    const sockaddr_in source{AF_INET, 0, {htonl(INADDR_LOOPBACK - 1 + from)}};
    if (from != 1 && bind(wire.m_descriptor, reinterpret_cast<const sockaddr *>(&source), sizeof source) != 0)
        throw std::runtime_error(concat("this machine lacks the address 127.0.0.", from));
    if (connect(wire.m_descriptor, reinterpret_cast<const sockaddr *>(&address), sizeof address) != 0)
        throw std::runtime_error(concat("nothing listens on port ", port));
    return wire;
}

bool Wire::startClientTls(const std::string &caFile, const std::string &name)
{
    m_tls = newTls(m_descriptor);
    SSL_CTX_load_verify_file(SSL_get_SSL_CTX(m_tls.get()), caFile.c_str());
    SSL_set_verify(m_tls.get(), SSL_VERIFY_PEER, nullptr);
    SSL_set1_host(m_tls.get(), name.c_str());
    return SSL_connect(m_tls.get()) == 1;
}

bool Wire::startServerTls(const std::string &certificateFile, const std::string &keyFile)
{
    m_tls = newTls(m_descriptor);
    SSL_use_certificate_chain_file(m_tls.get(), certificateFile.c_str());
    SSL_use_PrivateKey_file(m_tls.get(), keyFile.c_str(), SSL_FILETYPE_PEM);
    return SSL_accept(m_tls.get()) == 1;
}

std::string Wire::serverName() const
{
    const char *name = SSL_get_servername(m_tls.get(), TLSEXT_NAMETYPE_host_name);
    return name ? name : "";
}

bool Wire::send(std::string_view bytes)
{
    while (!bytes.empty()) {
        errno = 0;
        const ssize_t sent = m_tls ? SSL_write(m_tls.get(), bytes.data(), static_cast<int>(bytes.size()))
                                   : ::send(m_descriptor, bytes.data(), bytes.size(), 0);
        if (sent > 0)
            bytes.remove_prefix(sent);
        else if (errno != EINTR)
            return false;
    }
    return true;
}

std::size_t Wire::sendUntilStalled(std::string_view bytes)
{
    std::size_t taken = 0;
    while (taken < bytes.size() && becomesReady(m_descriptor, POLLOUT, 300ms)) {
        // A socket that is ready has room for a piece this small, so the call does not block.
        const std::string_view piece = bytes.substr(taken, 4096);
        if (!send(piece))
            break;
        taken += piece.size();
    }
    return taken;
}

void Wire::endWriting()
{
    shutdown(m_descriptor, SHUT_WR);
}

void Wire::close()
{
    m_tls.reset();
    if (m_descriptor >= 0)
        ::close(std::exchange(m_descriptor, -1));
}

void Wire::abort()
{
    const linger none{1, 0};
    setsockopt(m_descriptor, SOL_SOCKET, SO_LINGER, &none, sizeof none);
    close();
}

bool Wire::receive()
{
    std::array<char, 16 << 10> buffer;
    errno = 0;
    const ssize_t size = m_tls ? SSL_read(m_tls.get(), buffer.data(), buffer.size())
                               : recv(m_descriptor, buffer.data(), buffer.size(), 0);
    if (size > 0)
        m_received.append(buffer.data(), size);
    else if (errno == EAGAIN)
        throw std::runtime_error("nothing more arrived after " + inQuotes(m_received));
    m_wasReset = m_wasReset || (size < 0 && errno == ECONNRESET);
    return size > 0 || errno == EINTR;
}

std::string Wire::take(std::size_t size)
{
    while (m_received.size() < size && receive()) {
    }
    std::string taken = m_received.substr(0, size);
    m_received.erase(0, size);
    return taken;
}

std::string Wire::takeThrough(std::string_view end)
{
    while (m_received.find(end) == std::string::npos) {
        if (!receive())
            return std::exchange(m_received, {});
    }
    return take(m_received.find(end) + end.size());
}

bool Wire::hasNews(std::chrono::milliseconds timeout)
{
    return !m_received.empty() || becomesReady(m_descriptor, POLLIN, timeout);
}

Message Wire::readHead()
{
    return parseHead(takeThrough("\r\n\r\n"));
}

Message parseHead(const std::string &head)
{
    if (head.find("\r\n\r\n") == std::string::npos)
        return {};
    std::string_view rest = head;
    Message message{std::string(trimmed(takeUntil(rest, '\n')))};
    if (head.starts_with("HTTP/"))
        message.status = std::stoi(head.substr(9, 3));
    while (!rest.starts_with("\r\n")) {
        std::string_view line = takeUntil(rest, '\n');
        const std::string_view name = takeUntil(line, ':');
        message.fields.emplace_back(name, trimmed(line));
    }
    return message;
}

std::string Wire::readChunk()
{
    const std::size_t size = std::strtoul(takeThrough("\r\n").c_str(), nullptr, 16);
    return size == 0 ? "" : take(size + 2).substr(0, size);
}

Message Wire::read()
{
    Message message = readHead();
    const std::string length = message.header("Content-Length");
    if (message.header("Transfer-Encoding") == "chunked") {
        for (std::string chunk = readChunk(); !chunk.empty(); chunk = readChunk())
            message.body += chunk;
        std::string line = takeThrough("\r\n");
        for (; line.size() > 2; line = takeThrough("\r\n"))
            message.trailers += line;
        message.isComplete = line == "\r\n";
    } else if (!length.empty() && message.status != 304) {
        message.body = take(std::stoul(length));
        message.isComplete = message.body.size() == std::stoul(length);
    } else {
        if (message.status >= 200 && message.status != 204 && message.status != 304)
            message.body = takeRest();
        message.isComplete = !message.firstLine.empty();
    }
    return message;
}

Message Wire::ask(std::string_view request)
{
    send(request);
    return read();
}

} // namespace headgate
