// Who uses how much, and what a console asks about that, as plain values.
#pragma once

#include "core/observe/telemetry/activity.h"

#include <map>
#include <set>

namespace headgate {

/// Usage is ranked within groups: the addresses, the tenants, and the keys of each policy.
inline constexpr std::string_view addressGroup = "addresses";
inline constexpr std::string_view tenantGroup = "tenants";
inline constexpr std::string_view policyGroupPrefix = "policy:";

/// One key's use of a limit. For an address or a tenant, that is its fullest limit.
struct Share {
    std::string name;
    std::string policy;
    Count used = 0;
    Count limit = 0;
    double rank = 0; ///< The percentage; in a policy's group, where a key may have no limit, what is used.
    bool isPinned = false;
};

/// What the operator has said about keys, addresses and tenants.
struct KeyNotes {
    std::set<std::string> pinned;
    std::map<std::string, std::string> labels;
};

/// The top few of each group, and whatever is pinned.
using SharesByGroup = std::map<std::string, std::vector<Share>>;

struct SeriesQuery {
    Duration span = 1min; ///< Back from now.
    std::vector<std::string> groups;

    static void fields(auto &self, auto &&visit)
    {
        visit("span", self.span);
        visit("groups", self.groups);
    }
};

struct Series {
    struct Traffic {
        WallTime time;
        Duration served{}; ///< How much of the step the gateway ran for.
        Counts counts;
        std::int64_t openSockets = 0; ///< The most.

        static void fields(auto &self, auto &&visit)
        {
            visit("time", self.time);
            visit("served", self.served);
            visit("counts", self.counts);
            visit("openSockets", self.openSockets);
        }
    };
    /// The peak within one step.
    struct Point {
        WallTime time;
        std::string policy;
        Count used = 0;
        Count limit = 0;

        static void fields(auto &self, auto &&visit)
        {
            visit("time", self.time);
            visit("policy", self.policy);
            visit("used", self.used);
            visit("limit", self.limit);
        }
    };
    struct Line {
        std::string name;
        std::vector<Point> points; ///< Only of steps in which it was among the top few, or pinned.

        static void fields(auto &self, auto &&visit)
        {
            visit("name", self.name);
            visit("points", self.points);
        }
    };

    WallTime end;
    Duration step{};
    std::vector<Traffic> traffic;
    std::map<std::string, std::vector<Line>> usage; ///< By group.

    static void fields(auto &self, auto &&visit)
    {
        visit("end", self.end);
        visit("step", self.step);
        visit("traffic", self.traffic);
        visit("usage", self.usage);
    }
};

struct KeyQuery {
    enum class Order { Key, Tenant, Policy, Tier, Used, Percent, Reset };

    std::string search;
    Order order = Order::Percent;
    bool descending = true;
    std::size_t offset = 0;
    std::size_t count = 200;

    static void fields(auto &self, auto &&visit)
    {
        visit("search", self.search);
        visit("order", self.order);
        visit("descending", self.descending);
        visit("offset", self.offset);
        visit("count", self.count);
    }
};

constexpr std::array<std::string_view, 7> namesOf(KeyQuery::Order /*any*/)
{
    return {"key", "tenant", "policy", "tier", "used", "percent", "reset"};
}

struct KeyUsage {
    std::string policy;
    std::string key;
    std::string tenant;
    std::string tier;
    Count used = 0;
    std::optional<Count> limit;
    Duration resetIn{};

    [[nodiscard]] double percent() const { return percentUsed(used, limit.value_or(unlimited)); }

    static void fields(auto &self, auto &&visit)
    {
        visit("policy", self.policy);
        visit("key", self.key);
        visit("tenant", self.tenant);
        visit("tier", self.tier);
        visit("used", self.used);
        visit("limit", self.limit);
        visit("resetIn", self.resetIn);
    }
};

struct KeyPage {
    std::size_t total = 0; ///< Of the keys that match.
    std::vector<KeyUsage> keys;

    static void fields(auto &self, auto &&visit)
    {
        visit("total", self.total);
        visit("keys", self.keys);
    }
};

/// Requests whose paths differ only in what looks like an id.
struct SeenRoute {
    std::string method;
    std::string path;  ///< Such as `/users/:id`.
    std::string route; ///< The one that matched last, if any.
    std::uint64_t requests = 0;
    std::uint64_t refused = 0;

    static void fields(auto &self, auto &&visit)
    {
        visit("method", self.method);
        visit("path", self.path);
        visit("route", self.route);
        visit("requests", self.requests);
        visit("refused", self.refused);
    }
};

struct EventQuery {
    std::string filter;
    std::size_t count = 1000;
    std::optional<std::int64_t> before; ///< An event's id, to page back from.
    std::optional<WallTime> from;
    std::optional<WallTime> to;
    bool all = false; ///< With changes and remainders.

    static void fields(auto &self, auto &&visit)
    {
        visit("filter", self.filter);
        visit("count", self.count);
        visit("before", self.before);
        visit("from", self.from);
        visit("to", self.to);
        visit("all", self.all);
    }
};

} // namespace headgate
