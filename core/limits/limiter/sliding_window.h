// The sliding-window meter. Its store guards it against other threads.
#pragma once

#include "core/limits/limiter/quota.h"

#include <vector>

namespace headgate {

/// Admits at most `limit` in any interval of one window.
///
/// Charges within one sixtieth of the window share a slice, which is freed a window after the last of
/// them. So capacity may return that much late but never early, and a key holds about 60 slices at most.
class SlidingWindow {
public:
    static constexpr int slicesPerWindow = 60;

    [[nodiscard]] Reading read(const Quota &quota, Instant now) const;
    [[nodiscard]] Duration waitFor(const Quota &quota, Count cost, Instant now) const;
    void charge(const Quota &quota, Count cost, Instant now);
    [[nodiscard]] Instant emptyAt(const Quota &quota) const;

    static void parts(auto &self, auto &pack) { pack(self.m_slices, self.m_total); }

private:
    struct Slice {
        Instant lastCharge;
        Count used;

        static void parts(auto &self, auto &pack) { pack(self.lastCharge, self.used); }
    };

    [[nodiscard]] Instant notBeforeLastCharge(Instant now) const;

    std::vector<Slice> m_slices; ///< Oldest first.
    Count m_total = 0;
};

} // namespace headgate
