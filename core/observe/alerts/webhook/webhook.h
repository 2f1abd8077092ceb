// Tells another program of the alerts that the settings choose. Owned by the runtime's thread.
#pragma once

#include "core/config/settings/settings.h"
#include "core/observe/alerts/webhook/webhook_outbox.h"
#include "core/observe/telemetry/attention.h"

namespace headgate {

class Webhook {
public:
    /// What is not delivered yet is kept in `stateFolder`, if there is one.
    Webhook(std::vector<std::string> kinds, WebhookTarget target, const Clock &clock,
            const std::string &stateFolder, const std::function<void(const std::string &)> &onTrouble);

    /// What waits goes to the new target.
    void redirect(std::vector<std::string> kinds, WebhookTarget target);

    /// Its id follows from the key, the period and the percentage, so a receiver can tell a repeat.
    void post(const QuotaAlert &alert, const std::string &node);
    /// Posts those of the other kinds that are new.
    void follow(const Attention &attention, const std::string &node);
    [[nodiscard]] WebhookOutbox &outbox() { return *m_outbox; }

private:
    void post(Alert::Kind kind, std::string_view identity, WallTime time, Node data, const std::string &node);

    std::vector<std::string> m_kinds;
    std::unique_ptr<WebhookOutbox> m_outbox;
    NewAlerts m_newAlerts;
};

} // namespace headgate
