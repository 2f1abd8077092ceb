// What needs an operator's attention now, as plain values.
#pragma once

#include "core/observe/telemetry/client_report.h"
#include "core/observe/telemetry/upstream_state.h"

#include <map>
#include <tuple>

namespace headgate {

struct Alert {
    /// The gravest first.
    enum class Kind { UpstreamFailing, StoreFailing, SavingFailing, WebhookFailing, Flood, Limited, Quota };

    Kind kind = Kind::Flood;
    std::string name; ///< Of the client or the upstream.
    ClientKind clientKind = ClientKind::Address;
    std::string tenant; ///< That a flooding address names.
    std::string route;  ///< The method and the form of the path that it asks for most.
    std::string policy; ///< That refuses it most.
    WallTime since;
    double rate = 0;         ///< What a flood sends in a second.
    std::uint64_t count = 0; ///< Refusals or failures since then; or what is used of a quota.
    int percent = 0;         ///< Their part of what was sent; or the alert that a quota has reached.
    bool isShadow = false;   ///< They only would have been refused.
    std::string cause;       ///< Of a failure.

    static void fields(auto &self, auto &&visit)
    {
        visit("kind", self.kind);
        visit("name", self.name);
        visit("clientKind", self.clientKind);
        visit("tenant", self.tenant);
        visit("route", self.route);
        visit("policy", self.policy);
        visit("since", self.since);
        visit("rate", self.rate);
        visit("count", self.count);
        visit("percent", self.percent);
        visit("isShadow", self.isShadow);
        visit("cause", self.cause);
    }
};

constexpr std::array<std::string_view, 7> namesOf(Alert::Kind /*any*/)
{
    return {"upstream-failing", "store-failing", "saving-failing", "webhook-failing", "flood",
            "limited",          "quota"};
}

/// A key has reached one of the alerts of a calendar policy. Of all nodes, one finds that, once in the
/// period.
struct QuotaAlert {
    WallTime time;
    std::string policy;
    std::string key;
    std::string tenant;
    std::string tier;
    std::string address; ///< Of the request that reached it.
    int percent = 0;
    Count used = 0;
    Count limit = 0;
    WallTime periodStart;
    WallTime periodEnd;
    Duration window{};
    bool isShadow = false;

    static void fields(auto &self, auto &&visit)
    {
        visit("policy", self.policy);
        visit("key", self.key);
        visit("tenant", self.tenant);
        visit("tier", self.tier);
        visit("percent", self.percent);
        visit("used", self.used);
        visit("limit", self.limit);
        visit("periodStart", self.periodStart);
        visit("periodEnd", self.periodEnd);
        visit("isShadow", self.isShadow);
    }
};

struct UpstreamHealth {
    /// Health is judged by real calls, so without any it is unknown. The worst is last.
    enum class State { Unknown, Up, Failing };

    std::string name;
    std::string url;
    State state = State::Unknown;
    std::vector<AddressHealth> addresses;

    static void fields(auto &self, auto &&visit)
    {
        visit("name", self.name);
        visit("url", self.url);
        visit("state", self.state);
        visit("addresses", self.addresses);
    }
};

constexpr std::array<std::string_view, 3> namesOf(UpstreamHealth::State /*any*/)
{
    return {"unknown", "up", "failing"};
}

struct Attention {
    WallTime time;
    std::vector<Alert> alerts; ///< The gravest first.
    std::vector<UpstreamHealth> upstreams;
    std::vector<Waits> waits; ///< Over the last minute, for each policy that can make a request wait.

    static void fields(auto &self, auto &&visit)
    {
        visit("time", self.time);
        visit("alerts", self.alerts);
        visit("upstreams", self.upstreams);
        visit("waits", self.waits);
    }
};

/// Picks out the alerts that someone has not been told of.
class NewAlerts {
public:
    /// One that comes and goes is new again after ten quiet minutes.
    [[nodiscard]] std::vector<Alert> in(const Attention &attention)
    {
        std::erase_if(m_lastSeen,
                      [&attention](const auto &item) { return attention.time - item.second > 10min; });
        std::vector<Alert> fresh;
        for (const Alert &alert : attention.alerts) {
            const int step = alert.kind == Alert::Kind::Quota ? alert.percent : 0;
            if (m_lastSeen.insert_or_assign({alert.kind, alert.name, step}, attention.time).second)
                fresh.push_back(alert);
        }
        return fresh;
    }

private:
    std::map<std::tuple<Alert::Kind, std::string, int>, WallTime> m_lastSeen;
};

inline void sortByGravity(std::vector<Alert> &alerts)
{
    std::sort(alerts.begin(), alerts.end(), [](const Alert &a, const Alert &b) {
        return std::tie(a.kind, b.count, a.name) < std::tie(b.kind, a.count, b.name);
    });
}

} // namespace headgate
