// Tenants and addresses, what they sent and how full their limits are, as plain values.
#pragma once

#include "core/observe/telemetry/event.h"
#include "core/observe/telemetry/time_range.h"

#include <algorithm>
#include <array>
#include <tuple>
#include <vector>

namespace headgate {

enum class ClientKind { Tenant, Address };

constexpr std::array<std::string_view, 2> namesOf(ClientKind /*any*/)
{
    return {"tenant", "address"};
}

struct ClientId {
    ClientKind kind = ClientKind::Tenant;
    std::string name;

    bool operator==(const ClientId &) const = default;

    static void fields(auto &self, auto &&visit)
    {
        visit("kind", self.kind);
        visit("name", self.name);
    }
};

/// Of requests and messages.
struct ClientCounts {
    std::uint64_t allowed = 0;
    std::uint64_t refused = 0;
    std::uint64_t wouldRefuse = 0; ///< Of the allowed.
    std::uint64_t peak = 0;        ///< The highest percentage of the fullest limit.

    [[nodiscard]] std::uint64_t sent() const { return allowed + refused; }
    /// A counter may be shared between nodes, so peaks are never added up.
    ClientCounts &operator+=(const ClientCounts &other)
    {
        allowed += other.allowed;
        refused += other.refused;
        wouldRefuse += other.wouldRefuse;
        peak = std::max(peak, other.peak);
        return *this;
    }

    static void fields(auto &self, auto &&visit)
    {
        visit("allowed", self.allowed);
        visit("refused", self.refused);
        visit("wouldRefuse", self.wouldRefuse);
        visit("peak", self.peak);
    }
};

/// What one policy was asked for, in its own units.
struct Demand {
    std::uint64_t cost = 0; ///< That was let through.
    std::uint64_t refusedCost = 0;
    std::uint64_t wouldRefuseCost = 0; ///< Of what was let through.
    std::uint64_t peak = 0;

    Demand &operator+=(const Demand &other)
    {
        cost += other.cost;
        refusedCost += other.refusedCost;
        wouldRefuseCost += other.wouldRefuseCost;
        peak = std::max(peak, other.peak);
        return *this;
    }

    static void fields(auto &self, auto &&visit)
    {
        visit("cost", self.cost);
        visit("refusedCost", self.refusedCost);
        visit("wouldRefuseCost", self.wouldRefuseCost);
        visit("peak", self.peak);
    }
};

struct ClientQuery {
    /// All but `Name` put the highest first.
    enum class Order { Refused, Sent, Usage, Peak, Name };
    static constexpr std::size_t maxWithStrips = 50;

    ClientKind kind = ClientKind::Tenant;
    std::string search; ///< A part of a name or a label, or a whole API key or token.
    TimeRange range;
    Order order = Order::Refused;
    std::size_t offset = 0;
    std::size_t count = 200;
    bool strips = false;            ///< For the first `maxWithStrips`.
    std::vector<std::string> names; ///< If there are any, only these are listed.

    static void fields(auto &self, auto &&visit)
    {
        visit("kind", self.kind);
        visit("search", self.search);
        TimeRange::fields(self.range, visit);
        visit("order", self.order);
        visit("offset", self.offset);
        visit("count", self.count);
        visit("strips", self.strips);
        visit("names", self.names);
    }
};

constexpr std::array<std::string_view, 5> namesOf(ClientQuery::Order /*any*/)
{
    return {"refused", "sent", "usage", "peak", "name"};
}

struct ClientSummary {
    std::string name;
    ClientCounts counts;
    int usage = 0; ///< The percentage of its fullest limit now.
    std::string tier;
    std::string label;
    bool isPinned = false;
    std::optional<WallTime> lastSeen;
    std::vector<int> strip; ///< The peak in each step; -1 where it sent nothing and used nothing.

    static void fields(auto &self, auto &&visit)
    {
        visit("name", self.name);
        ClientCounts::fields(self.counts, visit);
        visit("usage", self.usage);
        visit("tier", self.tier);
        visit("label", self.label);
        visit("isPinned", self.isPinned);
        visit("lastSeen", self.lastSeen);
        visit("strip", self.strip);
    }
};

/// Pinned clients come first, and ties go by what was sent and then by name. This gives what is compared
/// before the name, the least first.
[[nodiscard]] inline auto rankOf(const ClientCounts &counts, int usage, bool isPinned,
                                 ClientQuery::Order order)
{
    const std::array<std::uint64_t, 5> first{counts.refused + counts.wouldRefuse, counts.sent(),
                                             std::uint64_t(usage), counts.peak, 0};
    return std::tuple(!isPinned, ~first.at(static_cast<std::size_t>(order)),
                      order == ClientQuery::Order::Name ? 0 : ~counts.sent());
}

struct ClientPage {
    std::size_t total = 0;  ///< Of the clients that match, idle or not.
    std::size_t active = 0; ///< Those of them that sent something in the frame.
    bool isCapped = false;  ///< There were more clients than history keeps, and the lightest were dropped.
    Timeframe frame;
    Duration served{};
    std::vector<ClientSummary> clients;

    static void fields(auto &self, auto &&visit)
    {
        visit("total", self.total);
        visit("active", self.active);
        visit("isCapped", self.isCapped);
        Timeframe::fields(self.frame, visit);
        visit("served", self.served);
        visit("clients", self.clients);
    }
};

struct ClientReportQuery {
    ClientId client;
    TimeRange range;
    std::string policy; ///< The one whose demand is wanted.

    static void fields(auto &self, auto &&visit)
    {
        ClientId::fields(self.client, visit);
        TimeRange::fields(self.range, visit);
        visit("policy", self.policy);
    }
};

/// One policy as it applies to a client. Of several counters, it is the fullest.
struct ClientLimit {
    std::string policy;
    std::string key; ///< Empty if the policy is only known from history.
    std::string algorithm;
    std::optional<Count> limit; ///< Absent if there is none.
    Count capacity = 0;         ///< What `used` is a part of: the limit, or a bucket's burst.
    Duration window{};
    std::optional<Count> used; ///< Absent if the store did not answer.
    Duration resetIn{};
    /// Of a calendar.
    std::optional<WallTime> periodStart;
    std::optional<WallTime> periodEnd;
    LimitSource source = LimitSource::None;
    std::optional<WallTime> until; ///< Of an action.
    std::optional<WallTime> bannedUntil;
    bool isShadow = false;
    ClientCounts counts;

    [[nodiscard]] double percent() const { return limit && used ? percentUsed(*used, capacity) : 0; }

    static void fields(auto &self, auto &&visit)
    {
        visit("policy", self.policy);
        visit("key", self.key);
        visit("algorithm", self.algorithm);
        visit("limit", self.limit);
        visit("capacity", self.capacity);
        visit("window", self.window);
        visit("used", self.used);
        visit("resetIn", self.resetIn);
        visit("periodStart", self.periodStart);
        visit("periodEnd", self.periodEnd);
        visit("source", self.source);
        visit("until", self.until);
        visit("bannedUntil", self.bannedUntil);
        visit("isShadow", self.isShadow);
        ClientCounts::fields(self.counts, visit);
    }
};

/// The client's traffic on one route, or with one address or tenant.
struct ClientPart {
    std::string name;
    ClientCounts counts;

    static void fields(auto &self, auto &&visit)
    {
        visit("name", self.name);
        ClientCounts::fields(self.counts, visit);
    }
};

struct OpenSocket {
    WallTime since;
    std::string path;
    std::string address;
    std::string tenant;

    static void fields(auto &self, auto &&visit)
    {
        visit("since", self.since);
        visit("path", self.path);
        visit("address", self.address);
        visit("tenant", self.tenant);
    }
};

struct ClientReport {
    /// Of each list.
    static constexpr std::size_t maxRows = 200;

    Timeframe frame;
    Duration served{};
    ClientSummary summary;
    bool isBlocked = false;
    bool isExempt = false;
    std::vector<ClientLimit> limits;
    std::vector<Demand> demand; ///< For each step.
    std::vector<ClientPart> routes;
    std::vector<ClientPart> peers; ///< A tenant's addresses, or an address's tenants.
    std::size_t socketCount = 0;
    std::vector<OpenSocket> sockets;
    std::vector<Event> changes; ///< As in `TrafficReport`.

    static void fields(auto &self, auto &&visit)
    {
        Timeframe::fields(self.frame, visit);
        visit("served", self.served);
        visit("summary", self.summary);
        visit("isBlocked", self.isBlocked);
        visit("isExempt", self.isExempt);
        visit("limits", self.limits);
        visit("demand", self.demand);
        visit("routes", self.routes);
        visit("peers", self.peers);
        visit("socketCount", self.socketCount);
        visit("sockets", self.sockets);
        visit("changes", self.changes);
    }
};

} // namespace headgate
