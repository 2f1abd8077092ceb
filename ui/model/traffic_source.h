// The traffic that limits are tuned by: the gateway's last hour, or a file. Owned by the GUI thread.
#pragma once

#include "core/base/address_range.h"
#include "ui/model/gateway_session.h"

namespace headgate {

/// Immutable, so it is shared with the thread that studies it.
struct Traffic {
    std::string path; ///< Of a recording or an access log. Without one, it is `chunks`.
    std::vector<AddressRange> trustedProxies;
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

    void openFile(const QString &path);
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
    std::shared_ptr<const Traffic> m_file;
    std::shared_ptr<const Traffic> m_recent;
    std::vector<RecordedChunk> m_chunks;
    std::optional<std::uint64_t>
        m_goal; ///< The last chunk when the fetch began, so that a flood is not chased.
    bool m_isFetching = false;
    bool m_isAskedAgain = false;
};

} // namespace headgate
