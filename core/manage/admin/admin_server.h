// The admin API: an HTTP server over a Control. Owned by that Control's thread, never a network thread.
#pragma once

#include "core/manage/admin/admin_listener.h"
#include "core/manage/admin/admin_routes.h"
#include "core/proxy/net/network_thread.h"

namespace headgate {

class AdminServer final : public QObject {
public:
    /// Of a JSON body. Each takes over a hundred bytes while it is read.
    static constexpr std::size_t maxValues = 500'000;

    struct Services {
        std::function<std::string()> metrics;
        std::function<void(const std::string &change, const std::string &client)> logChange;
        Reloader reload;
    };

    /// Make it before the gateway starts, since it learns the status from signals.
    AdminServer(Control &control, const Clock &clock, Services services);
    ~AdminServer() override;

    /// Reads the files and binds the address. It returns the URL, which is empty if the settings leave the
    /// admin API off. Until `commit`, all stays as it was.
    Result<std::string> prepare(const Settings &settings);
    /// A valid policy has to fit `bindings`.
    void commit(Bindings bindings);
    void rollBack();
    void close();
    /// Tells the streams of a policy that was applied with no signal from the Control.
    void announcePolicy();

private:
    void handle(AdminCall call);
    void broadcast(std::string_view name, const Node &data);

    AdminSubject m_subject;
    Services m_services;
    NetworkThread m_thread;
    std::unique_ptr<AdminListener> m_listener; ///< Of that thread.
};

} // namespace headgate
