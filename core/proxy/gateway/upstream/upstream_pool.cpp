#include "core/proxy/gateway/upstream/upstream_pool.h"

#include "core/base/text.h"

namespace headgate {

void UpstreamPool::followGroup()
{
    m_version = m_group->version();
    const std::vector<std::shared_ptr<Link>> before = std::exchange(m_links, {});
    for (const UpstreamGroup::Member &member : m_group->members()) {
        const auto known = std::ranges::find(before, member.address, &Link::address);
        m_links.push_back(known != before.end() ? *known : std::make_shared<Link>(m_loop, member));
        m_links.back()->isSpare = member.isSpare;
    }
}

/// By a key, this is rendezvous hashing: when an address comes or goes, only its own keys move.
UpstreamPool::Choice UpstreamPool::choose(std::string_view key, std::span<const std::shared_ptr<Link>> tried)
{
    if (m_version != m_group->version())
        followGroup();
    if (m_links.size() == 1 && tried.empty() && m_links.front()->address->isIn())
        return {m_links.front(), 1};

    std::optional<std::size_t> best;
    std::tuple<bool, bool, std::uint64_t> bestRank;
    std::size_t candidates = 0;
    for (std::size_t step = 1; step <= m_links.size(); ++step) {
        const std::size_t index = (m_lastChosen + step) % m_links.size();
        const Link &link = *m_links[index];
        if (!isWorthTrying(link) || contains(tried, m_links[index]))
            continue;
        ++candidates;
        const UpstreamAddress &address = *link.address;
        const std::tuple rank(!address.isIn(), link.isSpare,
                              key.empty() ? static_cast<std::uint64_t>(address.busy())
                                          : address.scoreFor(key));
        if (!best || rank < bestRank) {
            best = index;
            bestRank = rank;
        }
    }
    return best ? Choice{m_links[m_lastChosen = *best], candidates} : Choice();
}

bool UpstreamPool::isWorthTrying(const Link &link) const
{
    using Standing = UpstreamAddress::Standing;
    const auto standsIn = [&link](const std::shared_ptr<Link> &other) {
        return other->server == link.server && !other->isSpare && other->address->isIn();
    };
    const Standing standing = link.address->standing();
    return standing != Standing::Unhealthy && (standing != Standing::Silent || link.isConnected()) &&
           !(link.isSpare && std::ranges::any_of(m_links, standsIn));
}

bool UpstreamPool::awaitLookup(LookupWaiter &waiter)
{
    const auto tellSoon = [&loop = m_loop, weak = weak_from_this()] {
        loop.post([weak] {
            if (const std::shared_ptr<UpstreamPool> pool = weak.lock())
                pool->tellWaiters();
        });
    };
    if (!m_group->awaitFirstLookup(this, tellSoon)) {
        if (m_version == m_group->version())
            return false;
        tellSoon(); // It has ended since the waiter chose.
    }
    m_waiters.push_back(waiter);
    return true;
}

void UpstreamPool::tellWaiters()
{
    Waiters told;
    told.swap(m_waiters);
    while (!told.empty()) {
        LookupWaiter &waiter = told.front();
        told.pop_front();
        waiter.onLookedUp();
    }
}

} // namespace headgate
