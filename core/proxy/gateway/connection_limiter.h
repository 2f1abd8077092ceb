// Counts the connections of all network threads against their caps. Safe on any thread.
#pragma once

#include "core/config/settings/settings.h"

#include <map>
#include <memory>
#include <mutex>
#include <variant>

namespace headgate {

class ConnectionLimiter {
public:
    /// Counts until it is dropped, which must be before the limiter is.
    using Permit = std::shared_ptr<void>;
    enum class Full { Gateway, Address };

    explicit ConnectionLimiter(const Limits &limits) : m_limits(limits) {}

    /// Without an address, a connection counts only towards the total.
    [[nodiscard]] std::variant<Permit, Full> enter(const std::optional<IpAddress> &address);

    /// Connections that are over a lower cap stay.
    void setLimits(const Limits &limits);

private:
    void leave(const std::optional<IpAddress> &address);

    std::mutex m_mutex;
    Limits m_limits;
    std::size_t m_total = 0;
    std::map<IpAddress::Bytes, std::size_t> m_byAddress;
};

} // namespace headgate
