#include "core/proxy/gateway/upstream/upstream_group.h"

#include "core/base/text.h"
#include "core/proxy/net/tls_context.h"

#include <thread>

namespace headgate {

namespace {

bool isOverV4(const UpstreamAddress &address)
{
    return address.destination().address.isV4();
}

} // namespace

StreamPtr UpstreamGroup::Member::dial(EventLoop &loop, Stream::Listener &listener, bool asksForHttp2) const
{
    Destination destination = address->destination();
    destination.tls = tls;
    destination.asksForHttp2 = asksForHttp2;
    return loop.connect(destination, listener);
}

bool UpstreamGroup::Origin::isLookupDue(Instant now) const
{
    if (!isName || isBeingLookedUp || !lookedUpAt)
        return isName && !isBeingLookedUp;
    const bool hasFailed = std::ranges::none_of(addresses, &UpstreamAddress::isIn) ||
                           std::ranges::any_of(addresses, [this](const auto &address) {
                               return address->outSince() >= lookedUpAt;
                           });
    return now >= *lookedUpAt + (hasFailed ? 1s : 10s);
}

bool UpstreamGroup::Origin::isSpare(const UpstreamAddress &address) const
{
    return !isOverV4(address) &&
           std::ranges::any_of(addresses, [](const auto &other) { return isOverV4(*other); });
}

/// A server at `localhost` listens in one family or the other, and is not half down for that.
bool UpstreamGroup::Origin::isWorthShowing(const UpstreamAddress &address) const
{
    const auto hasAnsweredOver = [this](bool v4) {
        return std::ranges::any_of(
            addresses, [v4](const auto &each) { return isOverV4(*each) == v4 && each->hasAnswered(); });
    };
    return hasAnsweredOver(isOverV4(address)) || (!hasAnsweredOver(!isOverV4(address)) && !isSpare(address));
}

Result<std::shared_ptr<UpstreamGroup>> UpstreamGroup::open(UpstreamSettings settings)
{
    const auto group = std::make_shared<UpstreamGroup>();
    group->m_settings = std::move(settings);
    for (const UpstreamServer &server : group->m_settings.servers) {
        const UpstreamUrl &url = server.url;
        const auto tls = url.tls ? TlsClient::open(server.serverName, group->m_settings.caFile)
                                 : std::shared_ptr<const TlsClient>();
        if (!tls)
            return tls.error();
        const std::optional<IpAddress> stated = IpAddress::parse(url.endpoint.host);
        Origin &origin =
            group->m_origins.emplace_back(Origin{.tls = *tls, .isName = !stated && url.socketPath.empty()});
        if (!origin.isName)
            origin.addresses.push_back(std::make_shared<UpstreamAddress>(
                Destination{stated.value_or(IpAddress()), url.endpoint.port, url.socketPath}));
    }
    return group;
}

void UpstreamGroup::inheritFrom(const UpstreamGroup &earlier)
{
    const std::lock_guard lock(earlier.m_mutex);
    const std::vector<UpstreamServer> &servers = earlier.m_settings.servers;
    for (std::size_t i = 0; i < m_origins.size(); ++i) {
        if (const auto same = std::ranges::find(servers, m_settings.servers[i].url, &UpstreamServer::url);
            same != servers.end())
            m_origins[i].addresses = earlier.m_origins[same - servers.begin()].addresses;
    }
}

std::vector<UpstreamGroup::Member> UpstreamGroup::members() const
{
    const std::lock_guard lock(m_mutex);
    std::vector<Member> all;
    for (std::size_t i = 0; i < m_origins.size(); ++i) {
        for (const std::shared_ptr<UpstreamAddress> &address : m_origins[i].addresses)
            all.push_back(
                {address, &m_settings.servers[i], m_origins[i].tls, m_origins[i].isSpare(*address)});
    }
    return all;
}

std::vector<AddressHealth> UpstreamGroup::health() const
{
    const std::lock_guard lock(m_mutex);
    std::vector<AddressHealth> all;
    for (std::size_t i = 0; i < m_origins.size(); ++i) {
        const Origin &origin = m_origins[i];
        if (origin.addresses.empty())
            all.push_back(
                {.address = m_settings.servers[i].url.endpoint.text(),
                 .state = origin.fault.empty() ? AddressHealth::State::Unknown : AddressHealth::State::Out,
                 .cause = origin.fault});
        for (const std::shared_ptr<UpstreamAddress> &address : origin.addresses) {
            // Two names may share an address.
            if (origin.isWorthShowing(*address) &&
                std::ranges::count(all, address->text(), &AddressHealth::address) == 0)
                all.push_back(address->health());
        }
    }
    for (AddressHealth &each : all)
        each.upstream = m_settings.name;
    return all;
}

void UpstreamGroup::lookUpNames(const NameLookup &lookUp, Instant now)
{
    const std::lock_guard lock(m_mutex);
    for (std::size_t i = 0; i < m_origins.size(); ++i) {
        if (!m_origins[i].isLookupDue(now))
            continue;
        m_origins[i].isBeingLookedUp = true;
        m_origins[i].lookedUpAt = now;
        // Neither a reload nor the gateway's end waits for a resolver that hangs.
        std::thread([weak = weak_from_this(), i, lookUp, name = m_settings.servers[i].url.endpoint.host] {
            Result<std::vector<IpAddress>> found = lookUp(name);
            if (const std::shared_ptr<UpstreamGroup> group = weak.lock())
                group->takeLookup(i, std::move(found));
        }).detach();
    }
}

/// While a name cannot be looked up, the addresses that it had serve on.
void UpstreamGroup::takeLookup(std::size_t index, Result<std::vector<IpAddress>> found)
{
    constexpr std::size_t maxAddresses = 256;
    const std::lock_guard lock(m_mutex);
    Origin &origin = m_origins[index];
    origin.isBeingLookedUp = false;
    origin.fault = found ? "" : "its name cannot be looked up: " + found.error().message;
    if (found) {
        std::ranges::sort(*found, {}, &IpAddress::bytes);
        found->erase(std::unique(found->begin(), found->end()), found->end());
        found->resize(std::min(found->size(), maxAddresses));
        const std::vector<std::shared_ptr<UpstreamAddress>> before = std::exchange(origin.addresses, {});
        for (const IpAddress &address : *found) {
            const auto known = std::ranges::find(
                before, address, [](const auto &each) { return each->destination().address; });
            origin.addresses.push_back(known != before.end()
                                           ? *known
                                           : std::make_shared<UpstreamAddress>(Destination{
                                                 address, m_settings.servers[index].url.endpoint.port}));
        }
        m_version += origin.addresses != before ? 1 : 0;
    }
    for (const auto &[owner, onLookedUp] : std::exchange(m_awaiting, {}))
        onLookedUp();
}

bool UpstreamGroup::awaitFirstLookup(const void *owner, std::function<void()> onLookedUp)
{
    const std::lock_guard lock(m_mutex);
    const bool isPending = std::ranges::any_of(
        m_origins, [](const Origin &origin) { return origin.addresses.empty() && origin.fault.empty(); });
    if (isPending)
        m_awaiting[owner] = std::move(onLookedUp);
    return isPending;
}

void UpstreamGroup::stopAwaiting(const void *owner)
{
    const std::lock_guard lock(m_mutex);
    m_awaiting.erase(owner);
}

} // namespace headgate
