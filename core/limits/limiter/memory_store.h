// Meters in this process's memory. All threads share one store, so limits are exact on any number of them.
#pragma once

#include "core/limits/limiter/calendar_meter.h"
#include "core/limits/limiter/store.h"

#include <memory>

namespace headgate {

struct CalendarChange;

class MemoryStore final : public Store {
public:
    static constexpr std::size_t defaultMaxKeys = 2'000'000;
    static constexpr std::size_t defaultMaxCalendarKeys = 5'000'000;

    struct Statistics {
        std::size_t keys = 0;
        std::uint64_t evicted = 0;   ///< Meters dropped early, at the cap on keys.
        std::uint64_t untracked = 0; ///< Charges let through uncounted, because no meter could be dropped.
        std::size_t calendarKeys = 0;
        std::uint64_t untrackedByCalendars = 0;
    };

    explicit MemoryStore(std::size_t maxKeys = defaultMaxKeys,
                         std::size_t maxCalendarKeys = defaultMaxCalendarKeys);
    ~MemoryStore() override;

    /// Always answers at once.
    std::optional<Outcome> apply(std::span<const Charge> charges, Instant now,
                                 const OnLateOutcome &late) override;
    void forget(const Charge &charge) override;
    void keep(std::uint64_t space, Duration time, Instant now) override;
    void release(const Slot &slot) override;

    /// Frees the idle meters of one shard. Successive calls go round all shards.
    void sweepNextShard(Instant now);
    [[nodiscard]] Statistics statistics() const;

    /// All rate meters as they are at `now`, in parts.
    [[nodiscard]] std::vector<std::string> packRates(Instant now);
    /// For one such part, before the store is used in any other way. `packedAt` is that moment on this
    /// process's clock.
    void unpackRates(std::string_view part, Instant packedAt);
    void restore(Counter counter, const CalendarMeter &meter, Instant now, WallTime wallTime);
    /// From now on, changes to calendar meters are kept until they are taken.
    void noteCalendarChanges();
    /// Those of one counter are in their order.
    void takeCalendarChanges(std::vector<CalendarChange> &changes);

private:
    struct Shards;
    std::unique_ptr<Shards> m_shards;
};

} // namespace headgate
