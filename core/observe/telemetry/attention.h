// What needs an operator's attention now, as plain values.
#pragma once

#include "core/observe/telemetry/client_report.h"

namespace headgate {

struct Alert {
    /// The gravest first.
    enum class Kind { UpstreamFailing, StoreFailing, Flood, Limited };

    Kind kind = Kind::Flood;
    std::string name; ///< Of the client or the upstream.
    ClientKind clientKind = ClientKind::Address;
    std::string tenant; ///< That a flooding address names.
    std::string route;  ///< The method and the form of the path that it asks for most.
    std::string policy; ///< That refuses it most.
    WallTime since;
    double rate = 0;         ///< What a flood sends in a second.
    std::uint64_t count = 0; ///< Refusals or failures since then.
    int percent = 0;         ///< Their part of what was sent.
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

constexpr std::array<std::string_view, 4> namesOf(Alert::Kind /*any*/)
{
    return {"upstream-failing", "store-failing", "flood", "limited"};
}

struct UpstreamHealth {
    /// Health is judged by real calls, so without any it is unknown. The worst is last.
    enum class State { Unknown, Up, Failing };

    std::string name;
    std::string url;
    State state = State::Unknown;

    static void fields(auto &self, auto &&visit)
    {
        visit("name", self.name);
        visit("url", self.url);
        visit("state", self.state);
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

    static void fields(auto &self, auto &&visit)
    {
        visit("time", self.time);
        visit("alerts", self.alerts);
        visit("upstreams", self.upstreams);
    }
};

inline void sortByGravity(std::vector<Alert> &alerts)
{
    std::sort(alerts.begin(), alerts.end(), [](const Alert &a, const Alert &b) {
        return std::tie(a.kind, b.count, a.name) < std::tie(b.kind, a.count, b.name);
    });
}

} // namespace headgate
