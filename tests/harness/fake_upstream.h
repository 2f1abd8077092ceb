// An upstream on a free loopback port. A test plays its part by hand with `accept`, or leaves it to `serve`.
#pragma once

#include "tests/harness/wire.h"

#include <functional>
#include <mutex>
#include <thread>

namespace headgate {

class FakeUpstream {
public:
    /// Gives the bytes that answer a request. It runs on the connection's own thread.
    using Script = std::function<std::string(const Message &request)>;

    FakeUpstream();
    ~FakeUpstream();

    [[nodiscard]] std::uint16_t port() const { return m_port; }
    [[nodiscard]] std::string url(std::string_view scheme = "http") const;

    /// Waits for the next connection. For TLS, call `startServerTls` on it.
    Wire accept();
    /// Whether a connection is waiting to be accepted.
    [[nodiscard]] bool isDialled() const;
    /// From now on, connections to the port are refused. It stays reserved.
    void refuseConnections();

    /// Answers every request in the background: by default with 200, and the request's first line as the
    /// body.
    void serve(Script script = {});
    /// What has reached `serve`.
    [[nodiscard]] std::vector<Message> requests() const;
    [[nodiscard]] std::size_t connections() const;

private:
    void converse(int descriptor, const Script &script);

    int m_listener;
    std::uint16_t m_port = 0;
    std::thread m_acceptor;
    mutable std::mutex m_mutex;
    std::vector<std::pair<int, std::thread>> m_conversations;
    std::vector<Message> m_requests;
};

/// A loopback port that was free a moment ago, for a program that cannot pick its own.
[[nodiscard]] std::uint16_t freePort();

} // namespace headgate
