#include "tests/harness/fake_upstream.h"

#include "core/base/text.h"

#include <fcntl.h>
#include <netinet/in.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include <stdexcept>
#include <utility>

namespace headgate {
namespace {

/// Returns the port that was bound.
std::uint16_t bindToLoopback(int descriptor, std::uint16_t port)
{
    const int on = 1;
    setsockopt(descriptor, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on);
    sockaddr_in address{AF_INET, htons(port), {htonl(INADDR_LOOPBACK)}};
    socklen_t size = sizeof address;
    auto *any = reinterpret_cast<sockaddr *>(&address);
    if (bind(descriptor, any, size) != 0 || getsockname(descriptor, any, &size) != 0)
        throw std::runtime_error("no loopback port is free");
    return ntohs(address.sin_port);
}

int newSocket()
{
    return socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
}

} // namespace

FakeUpstream::FakeUpstream() : m_listener(newSocket()), m_port(bindToLoopback(m_listener, 0))
{
    listen(m_listener, SOMAXCONN);
}

FakeUpstream::~FakeUpstream()
{
    shutdown(m_listener, SHUT_RDWR);
    if (m_acceptor.joinable())
        m_acceptor.join();
    for (auto &[descriptor, thread] : m_conversations) {
        shutdown(descriptor, SHUT_RDWR);
        thread.join();
        close(descriptor);
    }
    close(m_listener);
}

std::string FakeUpstream::url(std::string_view scheme) const
{
    return concat(scheme, "://127.0.0.1:", m_port);
}

Wire FakeUpstream::accept()
{
    pollfd watched{m_listener, POLLIN};
    if (poll(&watched, 1, testTimeout / 1ms) <= 0)
        throw std::runtime_error("the upstream was not dialled");
    return Wire(accept4(m_listener, nullptr, nullptr, SOCK_CLOEXEC));
}

bool FakeUpstream::isDialled() const
{
    pollfd watched{m_listener, POLLIN};
    return poll(&watched, 1, 0) > 0;
}

void FakeUpstream::refuseConnections()
{
    close(std::exchange(m_listener, newSocket()));
    bindToLoopback(m_listener, m_port);
}

void FakeUpstream::serve(Script script)
{
    if (!script)
        script = [](const Message &request) { return httpAnswer(request.firstLine); };
    m_acceptor = std::thread([this, script] {
        for (int descriptor = 0; (descriptor = accept4(m_listener, nullptr, nullptr, SOCK_CLOEXEC)) >= 0;) {
            const std::scoped_lock lock(m_mutex);
            m_conversations.emplace_back(descriptor,
                                         std::thread(&FakeUpstream::converse, this, descriptor, script));
        }
    });
}

void FakeUpstream::converse(int descriptor, const Script &script)
{
    Wire wire(fcntl(descriptor, F_DUPFD_CLOEXEC, 0));
    try {
        for (Message request = wire.read(); request.isComplete; request = wire.ask(script(request))) {
            const std::scoped_lock lock(m_mutex);
            m_requests.push_back(request);
        }
    } catch (const std::runtime_error &) { // NOLINT(bugprone-empty-catch)
        // The connection lay idle for too long, and ends as a real server would end it.
    }
    shutdown(descriptor, SHUT_RDWR);
}

std::vector<Message> FakeUpstream::requests() const
{
    const std::scoped_lock lock(m_mutex);
    return m_requests;
}

std::size_t FakeUpstream::connections() const
{
    const std::scoped_lock lock(m_mutex);
    return m_conversations.size();
}

std::uint16_t freePort()
{
    return FakeUpstream().port();
}

} // namespace headgate
