// One counter outside any store, for trying a limit on paper. It decides as the memory store does.
#pragma once

#include "core/limits/limiter/calendar_meter.h"
#include "core/limits/limiter/concurrency.h"
#include "core/limits/limiter/decay.h"
#include "core/limits/limiter/fixed_window.h"
#include "core/limits/limiter/sliding_window.h"
#include "core/limits/limiter/token_bucket.h"
#include "core/observe/tuning/workload.h"

#include <variant>

namespace headgate {

class PaperMeter {
public:
    /// What is asked for. `members` are as in `Charge`.
    struct Use {
        Instant time;
        Count cost = 0;
        std::span<const std::string> members;
        bool mayWarn = true;
        std::uint64_t period = 0; ///< As in `Workload::Ask`.
    };

    /// `policy` must outlive this.
    explicit PaperMeter(const Policy &policy);

    /// Each `quota` must outlive this.
    [[nodiscard]] bool allows(const Quota &quota, const Use &use);
    /// The lowest limit that allows this. Not for a token bucket, which another limit refills at another
    /// rate.
    [[nodiscard]] Count limitFor(const Use &use) const;
    void admit(const Quota &quota, const Use &use);
    void refuse(const Quota &quota, const Use &use);
    void release(const Use &use);

private:
    [[nodiscard]] Count usedAt(const Quota &quota, const Use &use) const;
    void charge(const Quota &quota, Count cost, const Use &use);

    const Policy *m_policy;
    std::variant<FixedWindow, SlidingWindow, TokenBucket, Decay, Concurrency, CalendarMeter> m_meter;
    Instant m_nextWarning;
    const Quota *m_lastQuota = nullptr;
};

[[nodiscard]] inline PaperMeter::Use useOf(const Workload &workload, const Workload::Ask &ask, Instant time)
{
    if (ask.isMember)
        return {time, 0, {&workload.members[ask.amount], 1}};
    return {time, ask.amount, {}, ask.mayWarn != 0, ask.period};
}

} // namespace headgate
