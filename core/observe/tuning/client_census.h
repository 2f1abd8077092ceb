// Notices when the clients of an access log are really its proxies.
#pragma once

#include "core/base/address_range.h"
#include "core/observe/access_logs/log_entry.h"

namespace headgate {

class ClientCensus {
public:
    /// `trustedProxies` must outlive this.
    explicit ClientCensus(std::span<const AddressRange> trustedProxies) : m_trustedProxies(trustedProxies) {}

    void add(const LogEntry &entry);
    [[nodiscard]] std::uint64_t requests() const { return m_requests; }
    /// Sentences on why the figures may be wrong, each with the flag that mends it.
    [[nodiscard]] std::vector<std::string> warnings(std::uint64_t linesWithUnusedAddress) const;

private:
    /// The address that most of a stream has, if one does (Boyer and Moore's vote).
    struct Majority {
        IpAddress address;
        std::uint64_t lead = 0; ///< It came at least this often.

        void add(const IpAddress &next);
    };

    std::span<const AddressRange> m_trustedProxies;
    std::uint64_t m_requests = 0;
    Majority m_client;
    std::uint64_t m_unfollowed = 0; ///< Requests that were forwarded for an address that did not count.
    Majority m_forwarder;
    std::uint64_t m_fromInside = 0;
    std::vector<IpAddress> m_insiders; ///< Up to one more than a pool of proxies is taken to have.
};

} // namespace headgate
