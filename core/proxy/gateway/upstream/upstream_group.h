// All addresses of one upstream: those that its URLs state, and those that their names have now. All network
// threads share it.
#pragma once

#include "core/config/settings/settings.h"
#include "core/proxy/gateway/upstream/upstream_address.h"
#include "core/proxy/net/name_lookup.h"

#include <map>

namespace headgate {

class UpstreamGroup : public std::enable_shared_from_this<UpstreamGroup> {
public:
    struct Member {
        std::shared_ptr<UpstreamAddress> address;
        const UpstreamServer *server = nullptr;
        std::shared_ptr<const TlsContext> tls;
        /// An IPv6 address of a name that has IPv4 ones, and so most likely one of the same servers again.
        bool isSpare = false;

        [[nodiscard]] StreamPtr dial(EventLoop &loop, Stream::Listener &listener,
                                     bool asksForHttp2 = false) const;
    };

    /// Reads the certificates that it is to trust.
    static Result<std::shared_ptr<UpstreamGroup>> open(UpstreamSettings settings);
    /// For each URL that stays, it takes over the addresses with their health. Call it before any other
    /// thread has this.
    void inheritFrom(const UpstreamGroup &earlier);

    [[nodiscard]] const UpstreamSettings &settings() const { return m_settings; }
    [[nodiscard]] std::vector<Member> members() const;
    /// It changes with `members`.
    [[nodiscard]] unsigned version() const { return m_version.load(std::memory_order_acquire); }
    [[nodiscard]] std::vector<AddressHealth> health() const;

    /// Begins the lookups that are due, each on a thread of its own.
    void lookUpNames(const NameLookup &lookUp, Instant now);
    /// Whether some name has not been looked up yet. If so, `onLookedUp` is called once when one has, on any
    /// thread and under a lock.
    [[nodiscard]] bool awaitFirstLookup(const void *owner, std::function<void()> onLookedUp);
    void stopAwaiting(const void *owner);

private:
    /// What one URL stands for.
    struct Origin {
        std::shared_ptr<const TlsContext> tls;
        std::vector<std::shared_ptr<UpstreamAddress>> addresses;
        bool isName = false;
        bool isBeingLookedUp = false;
        std::optional<Instant> lookedUpAt;
        std::string fault; ///< Of the last lookup.

        [[nodiscard]] bool isLookupDue(Instant now) const;
        [[nodiscard]] bool isSpare(const UpstreamAddress &address) const;
        [[nodiscard]] bool isWorthShowing(const UpstreamAddress &address) const;
    };

    void takeLookup(std::size_t index, Result<std::vector<IpAddress>> found);

    UpstreamSettings m_settings;
    mutable std::mutex m_mutex;
    std::vector<Origin> m_origins; ///< One for each server.
    std::map<const void *, std::function<void()>> m_awaiting;
    std::atomic<unsigned> m_version = 1;
};

} // namespace headgate
