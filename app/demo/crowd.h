// The demo's made-up clients, and what they send when. The same crowd fills the past and drives live traffic.
#pragma once

#include "core/base/duration.h"

#include <functional>
#include <map>
#include <random>
#include <span>
#include <vector>

namespace headgate {

/// Addresses are from the ranges for documentation.
struct Visitor {
    std::string tenant;
    std::string address;
    std::string method;
    std::string path;
    std::string body;
};

/// What the made-up API says.
struct DemoAnswer {
    int status = 200;
    std::string body;
};
[[nodiscard]] DemoAnswer demoAnswerTo(std::string_view path, std::string_view body);

/// One that keeps a WebSocket open, and comes back when it is closed.
struct Talker {
    static constexpr Duration retry = 20s;

    Visitor visitor;
    Duration pause; ///< Between two messages.
    std::string message;
    bool isBinary = false;
    Duration since = -24h;
};

/// Its story: an address floods the login, the free tenant hooli has outgrown its tier, and the free tier's
/// limit on searches is a little tight. The tenant globex nears its monthly quota. Two addresses guess
/// passwords slowly, and are banned for it. Times count from the opening of the demo, so its past is
/// negative.
class Crowd {
public:
    static constexpr std::string_view nearQuota = "globex";

    Crowd();

    /// Calls `send` for each request in the short `step` from `time` on.
    void act(Duration time, Duration step, const std::function<void(const Visitor &)> &send);
    [[nodiscard]] static std::vector<Talker> talkers();
    /// For each tenant, the requests of a usual minute before the story begins.
    [[nodiscard]] std::map<std::string, double> usualRates() const;

private:
    struct Habit {
        Visitor visitor;
        double perMinute;
        /// It grows from `earlier` to `perMinute` in the minute before this.
        Duration since = -24h;
        double earlier = 0;
    };

    void addTenant(const std::string &name, const std::string &address, double searches, double others);

    std::mt19937 m_random{7};
    std::vector<Habit> m_habits;
};

} // namespace headgate
