// One network thread's view of an upstream's group: it chooses an address, and has the connections to
// each. Its calls share it.
#pragma once

#include "core/proxy/gateway/upstream/upstream_link.h"

namespace headgate {

class UpstreamPool : public std::enable_shared_from_this<UpstreamPool> {
public:
    using Link = UpstreamLink;
    struct Choice {
        std::shared_ptr<Link> link; ///< Null if none is left to try.
        std::size_t candidates = 0; ///< With this one.
    };
    /// Something that waits for the first lookup of a name. It may go away at any time.
    struct LookupWaiter
        : boost::intrusive::list_base_hook<boost::intrusive::link_mode<boost::intrusive::auto_unlink>> {
        std::function<void()> onLookedUp;
    };

    UpstreamPool(EventLoop &loop, std::shared_ptr<UpstreamGroup> group)
        : m_loop(loop), m_group(std::move(group))
    {
    }
    ~UpstreamPool() { m_group->stopAwaiting(this); }

    [[nodiscard]] const UpstreamSettings &settings() const { return m_group->settings(); }
    [[nodiscard]] const UpstreamGroup &group() const { return *m_group; }

    /// The address that `key` is drawn to or, if that is empty, the least busy.
    [[nodiscard]] Choice choose(std::string_view key, std::span<const std::shared_ptr<Link>> tried);
    /// Whether more addresses may be about to come. If so, `waiter` is told when to choose again.
    [[nodiscard]] bool awaitLookup(LookupWaiter &waiter);

private:
    using Waiters = boost::intrusive::list<LookupWaiter, boost::intrusive::constant_time_size<false>>;

    void followGroup();
    [[nodiscard]] bool isWorthTrying(const Link &link) const;
    void tellWaiters();

    EventLoop &m_loop;
    std::shared_ptr<UpstreamGroup> m_group;
    unsigned m_version = 0;
    std::vector<std::shared_ptr<Link>> m_links;
    std::size_t m_lastChosen = 0; ///< Those that are equally busy take turns.
    Waiters m_waiters;
};

} // namespace headgate
