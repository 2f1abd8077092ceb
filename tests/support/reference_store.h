// The rules of a store, written as plainly as they can be, to compare real stores with.
#pragma once

#include "core/limits/limiter/charge.h"

#include <map>
#include <set>

namespace headgate {

/// A meter that is stepped through every tick. Its window is 60 ticks, so sliding windows are exact. A
/// calendar's periods are that long too.
class ReferenceMeter {
public:
    static constexpr Duration tick = 100ms;
    static constexpr int ticksPerSecond = 10;
    static constexpr int ticksPerWindow = 60;
    static constexpr Duration window = ticksPerWindow * tick;

    explicit ReferenceMeter(const Quota &quota = {}) : m_quota(quota) {}

    void step();
    [[nodiscard]] Count used() const;
    [[nodiscard]] bool fits(const Charge &charge) const;
    void spend(Count cost);
    void admit(const Charge &charge);
    /// Gives the warning of `charge`, if it is due.
    bool warn(const Charge &charge);
    void release(const Charge &charge);

    /// What is known of a charge that has just been admitted.
    struct Taken {
        int tick = 0;
        int window = 0;
        Count used = 0;
    };
    [[nodiscard]] Taken taken() const { return {m_now, m_window, used()}; }
    void adjust(const Taken &charge, Count change);

    [[nodiscard]] bool isBanned() const { return m_now < m_bannedUntil; }
    void strike(const BanRule &rule);
    [[nodiscard]] int ticksUntilFits(const Charge &charge) const;
    [[nodiscard]] int ticksUntilUseFalls() const;

private:
    Quota m_quota;
    int m_now = 0;
    std::multimap<int, Count> m_log; ///< What a window holds, by tick.
    Count m_amount = 0;              ///< Slots, the decaying total, or sixtieths of a token taken.
    int m_spentSecond = 0;
    int m_warnedSecond = -1;
    std::multiset<std::string> m_members;
    int m_window = 0; ///< Counts the fixed windows and the periods.
    std::vector<int> m_strikes;
    int m_bannedUntil = 0;
    int m_banTicks = 0;
};

/// Starts on a whole second.
struct ReferenceStore {
    std::map<std::string, ReferenceMeter> meters;

    struct Judgement {
        bool admitted = true;
        std::vector<Verdict> verdicts; ///< Without their times.
        std::vector<Charge> held;
        std::vector<std::pair<Charge, ReferenceMeter::Taken>> reserved;
    };

    Judgement apply(const std::vector<Charge> &charges);
};

} // namespace headgate
