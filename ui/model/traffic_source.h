// The traffic that limits are tuned by: the gateway's last hour, or a file. Owned by the GUI thread.
#pragma once

#include "core/base/address_range.h"
#include "ui/model/gateway_session.h"

namespace headgate {

/// Immutable, so it is shared with the thread that studies it.
struct Traffic {
    std::vector<std::string> paths; ///< Of a recording or of access logs. Without any, it is `chunks`.
    std::vector<AddressRange> trustedProxies;
    std::string logFormat;
    bool isKept = false; ///< Whether the gateway keeps recent traffic.
    std::vector<RecordedChunk> chunks;
};

class TrafficSource final : public QObject {
    Q_OBJECT

public:
    TrafficSource(GatewaySession &gateway, Notices &notices) : m_gateway(gateway), m_notices(notices) {}

    /// Null until the gateway has first answered.
    [[nodiscard]] const std::shared_ptr<const Traffic> &current() const { return m_file ? m_file : m_recent; }
    /// Fetches what the gateway has recorded since the last time.
    void refresh();

    void openFiles(const QStringList &paths);
    /// For the logs that are open, and those that are opened later. The settings' proxies are trusted too.
    void readLogsWith(const QString &logFormat, const QStringList &trustedProxies);
    [[nodiscard]] const QString &logFormat() const { return m_logFormat; }
    [[nodiscard]] const QStringList &logProxies() const { return m_logProxies; }
    void closeFile();
    /// Until the gateway stops.
    void keepRecent(bool isOn);
    /// As a recording.
    void saveRecent(const QString &path);

Q_SIGNALS:
    void changed();

private:
    void fetch();
    void take(RecentTrafficPart part);

    GatewaySession &m_gateway;
    Notices &m_notices;
    QStringList m_paths;
    QString m_logFormat;
    QStringList m_logProxies;
    std::shared_ptr<const Traffic> m_file;
    std::shared_ptr<const Traffic> m_recent;
    std::vector<RecordedChunk> m_chunks;
    std::optional<std::uint64_t>
        m_goal; ///< The last chunk when the fetch began, so that a flood is not chased.
    bool m_isFetching = false;
    bool m_isAskedAgain = false;
};

} // namespace headgate
