// The admin API: an HTTP server over a Control. Owned by that Control's thread, never a network thread.
#pragma once

#include "core/admin/admin_routes.h"
#include "core/base/clock.h"
#include "core/net/tls.h"
#include "core/settings/admin_settings.h"

#include <QPointer>

namespace headgate {

class Acceptor;
class AdminConnection;
struct MessageHead;

class AdminServer final : public QObject {
public:
    static constexpr std::size_t mostConnections = 128;

    struct Services {
        std::function<std::string()> metrics;
        std::function<void(const std::string &change, const std::string &client)> logChange;
    };

    /// Make it before the gateway starts, since it learns the status from signals.
    AdminServer(Control &control, const Clock &clock, Services services);
    ~AdminServer() override;

    /// Returns its URL. `upstreams` are the names that a valid policy may use.
    Result<std::string> open(const AdminSettings &settings, std::vector<std::string> upstreams);
    void close();
    /// Tells the streams of a policy that was applied with no signal from the Control.
    void announcePolicy();

private:
    void accept(qintptr descriptor);
    [[nodiscard]] std::optional<AdminAnswer> screen(AdminConnection &connection,
                                                    const MessageHead &head) const;
    void handle(AdminConnection &connection, const MessageHead &head, std::string body);
    void broadcast(std::string_view bytes);
    [[nodiscard]] bool hasStreams() const;
    [[nodiscard]] std::vector<AdminConnection *> connections() const;

    AdminSubject m_subject;
    const Clock &m_clock;
    Services m_services;
    std::optional<std::array<char, 32>> m_tokenDigest;
    TlsConfiguration m_tls;
    std::unique_ptr<Acceptor> m_acceptor;
    std::vector<QPointer<AdminConnection>> m_connections;
};

} // namespace headgate
