// The admin API's connections: who gets in, the event streams, and /healthz. It has a thread to itself, so
// that these wait for no other work. Owned by that thread.
#pragma once

#include "core/base/clock.h"
#include "core/manage/admin/admin_config.h"
#include "core/manage/admin/admin_request.h"
#include "core/manage/control/control.h"
#include "core/proxy/net/acceptor_set.h"

#include <QPointer>

#include <atomic>

namespace headgate {

class EventLoop;
class AdminConnection;
struct MessageHead;

/// A request that has shown the token.
struct AdminCall {
    std::uint64_t connection = 0;
    std::string client;
    std::string method;
    std::string target;
    std::string body;
    bool isReadOnly = false;
};

class AdminListener final : public QObject {
public:
    static constexpr std::size_t maxConnections = 128;

    /// Each call is to be given an answer, or a stream.
    AdminListener(EventLoop &loop, std::function<void(AdminCall)> onCall);
    ~AdminListener() override;

    /// Binds the address, and returns its URL, or an empty one if it is to be off. Until `commit`, all stays
    /// as it was.
    Result<std::string> prepare(AdminConfig config);
    /// Streams whose token is no longer valid end.
    void commit();
    void rollBack() { m_acceptors.rollBack(); }
    void close();
    void setState(GatewayStatus::State state) { m_state = state; }

    void answer(std::uint64_t connection, const AdminReply &answer);
    void startStream(std::uint64_t connection, std::string_view firstBytes);
    /// `forReadOnly` takes its place on the streams of that token, unless it is empty.
    void broadcast(std::string_view bytes, std::string_view forReadOnly = {});
    /// Any thread may call this. It stays true for a moment after the last has ended.
    [[nodiscard]] bool hasStreams() const { return m_hasStreams; }

private:
    void accept(qintptr descriptor);
    [[nodiscard]] std::optional<AdminReply> screen(AdminConnection &connection,
                                                   const MessageHead &head) const;
    void handle(std::uint64_t id, AdminConnection &connection, const MessageHead &head, std::string body);
    void sweep();
    [[nodiscard]] AdminConnection *find(std::uint64_t id) const;
    /// The oldest first.
    [[nodiscard]] std::vector<AdminConnection *> connections();

    EventLoop &m_loop;
    std::function<void(AdminCall)> m_onCall;
    GatewayStatus::State m_state = GatewayStatus::State::Stopped;
    AdminConfig m_config;
    AdminConfig m_prepared;
    AcceptorSet m_acceptors;
    std::map<std::uint64_t, QPointer<AdminConnection>> m_connections;
    std::uint64_t m_lastId = 0;
    std::atomic<bool> m_hasStreams = false;
};

} // namespace headgate
