// Keeps one group up to date, off the request path: it has names looked up, and addresses tried. Owned by one
// network thread.
#pragma once

#include "core/proxy/gateway/upstream/address_probe.h"

namespace headgate {

class GroupWatcher {
public:
    /// `lookUp` must outlive it.
    GroupWatcher(EventLoop &loop, std::shared_ptr<UpstreamGroup> group, const NameLookup &lookUp,
                 Duration connectTimeout);

private:
    void look();
    void followGroup();

    EventLoop &m_loop;
    std::shared_ptr<UpstreamGroup> m_group;
    const NameLookup &m_lookUp;
    Duration m_connectTimeout;
    Deadline m_nextLook;
    unsigned m_version = 0;
    std::map<const UpstreamAddress *, AddressProbe> m_probes;
};

} // namespace headgate
