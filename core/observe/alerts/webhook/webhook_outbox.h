// Delivers messages to the webhook, until each is taken. Owned by the runtime's thread.
#pragma once

#include "core/base/clock.h"
#include "core/limits/records/record_file.h"
#include "core/observe/alerts/webhook/webhook_target.h"

#include <functional>
#include <set>

namespace headgate {

/// A message is saved before its first try, and taken out after a 2xx. So one may arrive twice, with one id.
class WebhookOutbox {
public:
    static constexpr std::size_t maxWaiting = 20'000;

    /// What waits in `path` is due at once.
    WebhookOutbox(const Clock &clock, WebhookTarget target, std::string path,
                  std::function<void(const std::string &)> onTrouble);
    ~WebhookOutbox();

    void setTarget(WebhookTarget target) { m_target = std::move(target); }
    void add(const std::string &id, std::string body);
    /// Saves what was added, and tries what is due.
    void tick();
    [[nodiscard]] std::size_t waiting() const { return m_waiting.size(); }
    /// Why the last try failed, while any message waits.
    [[nodiscard]] const std::optional<std::string> &failure() const { return m_failure; }

private:
    struct Message {
        std::string body;
        std::size_t tries = 0;
    };

    void onFinished(const std::string &id, const Status &taken);
    /// A dead receiver fails each try, so it gets one warning until it has taken a message again.
    void warn(const std::string &text);

    const Clock &m_clock;
    WebhookTarget m_target;
    RecordFile m_file;
    std::function<void(const std::string &)> m_onTrouble;
    std::map<std::string, Message> m_waiting;
    std::multimap<Instant, std::string> m_due; ///< Those that are not being tried.
    std::set<std::string> m_warned;
    std::optional<std::string> m_failure;
    std::unique_ptr<QNetworkAccessManager> m_network;
};

} // namespace headgate
