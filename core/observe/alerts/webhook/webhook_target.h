// Posts a message to the webhook's URL, signed as Standard Webhooks has it.
#pragma once

#include "core/config/settings/settings.h"
#include "core/proxy/net/tls.h"

#include <functional>

class QNetworkAccessManager;

namespace headgate {

class WebhookTarget {
public:
    /// Reads the secret.
    static Result<WebhookTarget> open(const WebhookSettings &settings);
    [[nodiscard]] static std::string bodyOf(std::string_view type, WallTime time, Node data);

    /// One try. It succeeds with a 2xx.
    void post(QNetworkAccessManager &network, const std::string &id, const std::string &body, WallTime now,
              const std::function<void(const Status &)> &done) const;

private:
    std::string m_url;
    std::string m_key;
    TlsConfiguration m_tls;
};

} // namespace headgate
