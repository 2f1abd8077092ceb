#include "core/proxy/gateway/upstream/group_watcher.h"

namespace headgate {

GroupWatcher::GroupWatcher(EventLoop &loop, std::shared_ptr<UpstreamGroup> group, const NameLookup &lookUp,
                           Duration connectTimeout)
    : m_loop(loop), m_group(std::move(group)), m_lookUp(lookUp), m_connectTimeout(connectTimeout),
      m_nextLook(loop.deadlines(), [this] { look(); })
{
    look();
}

void GroupWatcher::look()
{
    m_nextLook.set(100ms);
    m_group->lookUpNames(m_lookUp, m_loop.clock().now());
    if (m_version != m_group->version())
        followGroup();
    for (auto &[address, probe] : m_probes)
        probe.startIfDue();
}

void GroupWatcher::followGroup()
{
    m_version = m_group->version();

    std::map<const UpstreamAddress *, AddressProbe> before = std::exchange(m_probes, {});
    for (const UpstreamGroup::Member &member : m_group->members()) {
        m_probes.insert(before.extract(member.address.get()));
        m_probes.try_emplace(member.address.get(), m_loop, member, m_group->settings(), m_connectTimeout);
    }
}

} // namespace headgate
