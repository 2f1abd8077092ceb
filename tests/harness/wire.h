// One end of a loopback connection, plain or TLS, driven step by step. Used by one thread at a time.
#pragma once

#include "core/base/duration.h"

#include <memory>
#include <string>
#include <vector>

struct ssl_st;

namespace headgate {

/// How long a test waits for what must happen. A wait that outlasts it throws.
inline constexpr std::chrono::seconds testTimeout{30};

/// An HTTP message, read by other code than the gateway's. It is empty if the connection ended first.
struct Message {
    std::string firstLine;
    int status = 0;
    std::vector<std::pair<std::string, std::string>> fields;
    std::string body;
    std::string trailers;
    bool isComplete = false;

    /// The values of all lines with this name, joined by `|`.
    [[nodiscard]] std::string header(std::string_view name) const;
};

/// Whatever follows the head is passed over.
[[nodiscard]] Message parseHead(const std::string &head);

/// A request for the host `gateway.test`. Each line of `headers` ends in CRLF.
[[nodiscard]] std::string httpRequest(std::string_view methodAndTarget, std::string_view headers = {},
                                      std::string_view body = {});
[[nodiscard]] std::string httpAnswer(std::string_view body, std::string_view headers = {}, int status = 200);

class Wire {
public:
    /// Takes over a connected socket.
    explicit Wire(int descriptor);
    Wire(Wire &&other) noexcept;
    ~Wire() { close(); }

    /// Connects to a port of 127.0.0.1, from 127.0.0.`from`.
    static Wire to(std::uint16_t port, int from = 1);
    /// Each returns whether the handshake succeeded.
    bool startClientTls(const std::string &caFile, const std::string &name);
    bool startServerTls(const std::string &certificateFile, const std::string &keyFile);
    /// The name that the client sent by SNI.
    [[nodiscard]] std::string serverName() const;

    /// False if the peer has gone.
    bool send(std::string_view bytes);
    /// Sends until the peer stops taking bytes, and returns how many it took.
    std::size_t sendUntilStalled(std::string_view bytes);
    void endWriting();
    void close();
    /// Closes with a TCP reset.
    void abort();

    /// These return less if the connection ends first.
    std::string take(std::size_t size);
    std::string takeThrough(std::string_view end);
    std::string takeRest() { return take(std::string::npos); }
    /// Once the connection has ended: whether by a reset.
    [[nodiscard]] bool wasReset() const { return m_wasReset; }
    /// Whether bytes or the connection's end have arrived, or do within `timeout`. That nothing comes is
    /// shown by asking after a later sign, never by a timeout.
    [[nodiscard]] bool hasNews(std::chrono::milliseconds timeout = 0ms);

    Message readHead();
    Message read();
    /// The data of one chunk. That of the last is empty.
    std::string readChunk();
    Message ask(std::string_view request);

private:
    bool receive();

    int m_descriptor;
    std::shared_ptr<ssl_st> m_tls;
    std::string m_received;
    bool m_wasReset = false;
};

} // namespace headgate
