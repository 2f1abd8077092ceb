#include "core/observe/tuning/client_census.h"

#include "core/limits/identity/client_address.h"
#include "core/observe/access_logs/log_fields.h"

namespace headgate {
namespace {

constexpr std::size_t largestPool = 32;

/// Whether a hop that stands before `client` names another address.
bool isForwardedBy(const IpAddress &client, const LogEntry &entry)
{
    std::string_view hops = findHeader(entry.headers, "X-Forwarded-For").value_or("");
    const std::optional<IpAddress> first =
        hops.empty() ? std::nullopt : parseLogAddress(trimmed(takeUntil(hops, ',')));
    return first && *first != client;
}

} // namespace

void ClientCensus::Majority::add(const IpAddress &next)
{
    if (lead == 0)
        address = next;
    lead = address == next ? lead + 1 : lead - 1;
}

void ClientCensus::add(const LogEntry &entry)
{
    const IpAddress client = m_trustedProxies.empty()
                                 ? entry.client
                                 : clientAddress(entry.client, entry.headers, m_trustedProxies);
    ++m_requests;
    m_client.add(client);
    if (isForwardedBy(client, entry)) {
        ++m_unfollowed;
        m_forwarder.add(client);
    } else if (m_insiders.size() <= largestPool &&
               (isInternal(client) || anyCovers(m_trustedProxies, client))) {
        ++m_fromInside;
        if (!contains(m_insiders, client))
            m_insiders.push_back(client);
    }
}

std::vector<std::string> ClientCensus::warnings(std::uint64_t linesWithUnusedAddress) const
{
    constexpr std::uint64_t enoughToJudge = 100;
    constexpr std::string_view remedy =
        " If that is a proxy, all of its clients count as one. The log must have their "
        "addresses: say where with --log-format, and name the proxy with --trusted-proxy.";
    const std::string ofAll = concat(" of ", m_requests, " requests ");
    std::vector<std::string> sentences;
    if (m_unfollowed > 0)
        sentences.push_back(concat(m_unfollowed, ofAll,
                                   "name another address in X-Forwarded-For, which was not used. "
                                   "If their sender is a proxy of yours, name it, as in --trusted-proxy ",
                                   m_forwarder.address.text(), '.'));
    if (m_insiders.size() <= largestPool && 2 * m_fromInside > m_requests &&
        m_fromInside > m_insiders.size()) {
        std::vector<std::string> addresses;
        std::ranges::transform(m_insiders, std::back_inserter(addresses), &IpAddress::text);
        sentences.push_back(concat(m_fromInside, ofAll, "come from ",
                                   addresses.size() > 3
                                       ? concat(addresses[0], " and ", addresses.size() - 1, " others")
                                       : joined(addresses, ", "),
                                   ", on the inside.", remedy));
    } else if (m_requests >= enoughToJudge && 2 * m_unfollowed < m_requests &&
               5 * m_client.lead >= 4 * m_requests) {
        sentences.push_back(
            concat("At least ", m_client.lead, ofAll, "come from ", m_client.address.text(), '.', remedy));
    }
    if (linesWithUnusedAddress > 0)
        sentences.push_back(concat(linesWithUnusedAddress, ofAll,
                                   "have a further public address in their line, which was not "
                                   "used. If it is the client's, give the layout with --log-format, and put "
                                   "$remote_addr in its place."));
    return sentences;
}

} // namespace headgate
