#include "core/proxy/gateway/connection_limiter.h"

namespace headgate {

std::variant<ConnectionLimiter::Permit, ConnectionLimiter::Full>
ConnectionLimiter::enter(const std::optional<IpAddress> &address)
{
    {
        const std::lock_guard lock(m_mutex);
        if (m_total >= m_limits.connections)
            return Full::Gateway;
        if (address) {
            std::size_t &open = m_byAddress[address->bytes()];
            if (open >= m_limits.connectionsPerAddress)
                return Full::Address;
            ++open;
        }
        ++m_total;
    }
    return Permit(this, [address](ConnectionLimiter *connections) { connections->leave(address); });
}

void ConnectionLimiter::leave(const std::optional<IpAddress> &address)
{
    const std::lock_guard lock(m_mutex);
    --m_total;
    if (address && --m_byAddress[address->bytes()] == 0)
        m_byAddress.erase(address->bytes());
}

void ConnectionLimiter::setLimits(const Limits &limits)
{
    const std::lock_guard lock(m_mutex);
    m_limits = limits;
}

} // namespace headgate
