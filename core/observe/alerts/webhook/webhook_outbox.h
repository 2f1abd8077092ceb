// Delivers messages to one URL, signed as Standard Webhooks has it, until each is taken. Owned by the
// runtime's thread.
#pragma once

#include "core/base/clock.h"
#include "core/limits/records/record_file.h"
#include "core/proxy/net/tls.h"

#include <functional>
#include <set>

class QNetworkAccessManager;
class QNetworkReply;

namespace headgate {

/// A message is saved before its first try, and taken out after a 2xx. So one may arrive twice, with one id.
class WebhookOutbox {
public:
    static constexpr std::size_t maxWaiting = 20'000;

    struct Target {
        std::string url;
        std::string key; ///< For the signature.
        TlsConfiguration tls;
    };

    /// What waits in `path` is due at once.
    WebhookOutbox(const Clock &clock, Target target, std::string path,
                  std::function<void(const std::string &)> onTrouble);
    ~WebhookOutbox();

    void add(const std::string &id, std::string body);
    /// Saves what was added, and tries what is due.
    void tick();

private:
    struct Message {
        std::string body;
        std::size_t tries = 0;
    };

    void send(const std::string &id);
    void onFinished(const std::string &id, const QNetworkReply &reply);
    /// A dead receiver fails each try, so it gets one warning until it has taken a message again.
    void warn(const std::string &text);

    const Clock &m_clock;
    Target m_target;
    RecordFile m_file;
    std::function<void(const std::string &)> m_onTrouble;
    std::map<std::string, Message> m_waiting;
    std::multimap<Instant, std::string> m_due; ///< Those that are not being tried.
    std::set<std::string> m_warned;
    std::unique_ptr<QNetworkAccessManager> m_network;
};

} // namespace headgate
