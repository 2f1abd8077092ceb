// The token-bucket meter. Its store guards it against other threads.
#pragma once

#include "core/limits/limiter/quota.h"

namespace headgate {

struct Receipt;

/// Holds `burst` tokens, and refills `limit` of them per window, evenly.
///
/// It decides as GCRA does, but keeps what was taken as tokens and not as a time. A time would mean
/// another number of tokens under another limit, and a caller whose limit was raised would stay refused.
class TokenBucket {
public:
    [[nodiscard]] Reading read(const Quota &quota, Instant now) const;
    [[nodiscard]] Duration waitFor(const Quota &quota, Count cost, Instant now) const;
    void charge(const Quota &quota, Count cost, Instant now);
    /// When a charge that was just made at `now` counts as made.
    [[nodiscard]] Instant timeOf(Instant now) const { return std::max(now, m_lastCharge); }
    /// As `Store::adjust`.
    void adjust(const Receipt &receipt, Count change, Instant now);
    [[nodiscard]] Instant emptyAt(const Quota &quota) const;

    static void parts(auto &self, auto &pack)
    {
        pack(self.m_lastCharge, self.m_wholeTokens, self.m_remainder);
    }

private:
    /// Tokens times the window in microseconds, so that a microsecond refills exactly `limit` of it.
    __extension__ using Debt = __int128;

    [[nodiscard]] static Debt quotient(Debt debt, std::int64_t divisor);
    [[nodiscard]] Debt debtAt(const Quota &quota, Instant now) const;
    [[nodiscard]] static Duration timeToRefill(const Quota &quota, Debt debt);

    void setDebt(const Quota &quota, Debt debt, bool mayOverdraw, Instant now);
    /// Otherwise no more than the burst counts as taken, be it by refusals or under a limit that was lowered.
    [[nodiscard]] bool isOverdrawn() const { return m_remainder < 0; }

    Instant m_lastCharge;
    Count m_wholeTokens = 0;
    std::int64_t m_remainder =
        0; ///< Its complement while the bucket is overdrawn, which keeps a meter small.
};

} // namespace headgate
