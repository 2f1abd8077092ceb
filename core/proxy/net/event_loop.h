// What the connections of one thread share. Owned by that thread.
#pragma once

#include "core/proxy/net/deadline.h"
#include "core/proxy/net/stream.h"

#include <span>
#include <unordered_set>
#include <vector>

class QTimer;

namespace headgate {

class Closer;
class NativeTransport;
class TlsContext;

struct Destination {
    IpAddress address;
    std::uint16_t port = 0;
    std::string socketPath; ///< Of a Unix socket, in place of those two.
    std::shared_ptr<const TlsContext> tls;
    bool asksForHttp2 = false;
};

class EventLoop {
public:
    /// Without `native`, every stream is a Qt socket.
    explicit EventLoop(const Clock &clock, NativeTransport *native = nullptr);
    ~EventLoop();

    [[nodiscard]] const Clock &clock() const { return m_clock; }
    [[nodiscard]] Deadlines &deadlines() { return m_deadlines; }
    /// Where a stream puts what it has just read. Sharing it is why an idle connection needs no buffer.
    [[nodiscard]] std::span<char> readBuffer() { return m_readBuffer; }
    /// The same for what TLS makes of that, with the record that an earlier read began.
    [[nodiscard]] std::span<char> plainBuffer() { return m_plainBuffer; }

    /// Null if what this loop's tasks hold has no limit. Set it before there are any.
    [[nodiscard]] MemoryBudget *budget() const { return m_budget; }
    void setBudget(MemoryBudget &budget) { m_budget = &budget; }
    /// Runs `action` on the loop's thread, later. Any thread may call this.
    void post(std::function<void()> action);

    /// Takes over a connection that a listener accepted. The caller sets a listener at once.
    [[nodiscard]] StreamPtr adopt(std::intptr_t descriptor);
    /// Bytes may be written before the connection is made.
    [[nodiscard]] StreamPtr connect(const Destination &destination, Stream::Listener &listener);

    /// How many streams are still being closed gracefully.
    [[nodiscard]] std::size_t closingStreams() const { return m_closers.size(); }

private:
    friend class Closer;
    friend class Task;

    void askForEndOfTurn();
    void endTurn();

    const Clock &m_clock;
    NativeTransport *m_native;
    MemoryBudget *m_budget = nullptr;
    Deadlines m_deadlines;
    std::unique_ptr<QTimer> m_ticker;
    std::vector<char> m_readBuffer = std::vector<char>(64 << 10);
    std::vector<char> m_plainBuffer = std::vector<char>(80 << 10);
    std::vector<Task *> m_scheduled;
    std::vector<Task *> m_running;
    std::vector<std::unique_ptr<Task>> m_retired;
    std::unordered_set<Closer *> m_closers;
    bool m_endOfTurnIsPosted = false;
};

} // namespace headgate
