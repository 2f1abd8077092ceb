// What is asked of a store, and what it answers for each meter.
#pragma once

#include "core/base/calendar.h"
#include "core/limits/limiter/ban_rule.h"
#include "core/limits/limiter/quota.h"

#include <vector>

namespace headgate {

/// Names one meter.
struct Counter {
    std::uint64_t space =
        0; ///< Stands for a policy's name, algorithm and key, and is the same on every node.
    std::string key;

    bool operator==(const Counter &) const = default;
};

/// Who shares a meter.
enum class Scope { Node, Region, Global };
inline constexpr std::array<std::string_view, 3> scopeNames{"node", "region", "global"};

/// What becomes of a charge while its store does not answer.
enum class OnFault { Allow, Local, Refuse };
inline constexpr std::array<std::string_view, 3> onFaultNames{"allow", "local", "refuse"};

struct Charge {
    enum class Mode {
        Enforce,
        Shadow,  ///< Judged and counted as if it were enforced, but its refusal stops nothing.
        Observe, ///< Only judged: nothing changes.
    };
    /// A warning is due, at most once in each second, while the use is `at` or more.
    struct Warning {
        Count at = 0;
        Count cost = 0;
    };

    Counter counter;
    Quota quota;
    Count cost = 1;
    Mode mode = Mode::Enforce;
    Count refusalCost = 0;
    std::optional<Warning> warning;
    std::vector<std::string> members; ///< For concurrency: what is held in place of `cost`. None repeats.
    Scope scope = Scope::Global;
    OnFault onFault = OnFault::Allow;
    CalendarTime period{}; ///< For a calendar.
    bool isUsage = true;   ///< False for what only sets a calendar's count right, and is not for reports.
    /// Its true cost is known later, so the outcome has a reservation for it. Not for concurrency.
    bool isProvisional = false;
    bool onlyChecksBan = false; ///< Its meter refuses nothing.
    std::optional<BanRule> ban;
};

struct Verdict {
    enum class Ban : std::uint8_t { None, Running, Begun };

    bool allowed = true;
    bool warned = false;
    bool isKnown = true; ///< False if the store did not answer, and the numbers mean nothing.
    /// For a calendar: the fullest that it had been in its period, and has been now. Of all nodes, one
    /// decision sees each step.
    std::uint8_t percentBefore = 0;
    std::uint8_t percentReached = 0;
    Ban ban = Ban::None;
    std::uint16_t banNumber = 0; ///< How many the key has had in a row, with this one.
    Count used = 0;              ///< After the decision.
    Duration resetIn{};          ///< Until capacity next returns.
    Duration retryIn{};          ///< After a refusal: until the same charge passes.
    Duration bannedFor{};

    void setBan(Ban state, std::uint16_t number, Duration left)
    {
        allowed = false;
        ban = state;
        banNumber = number;
        bannedFor = left;
        retryIn = std::max(retryIn, left);
    }
};

} // namespace headgate
