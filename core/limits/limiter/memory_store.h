// Meters in this process's memory. All threads share one store, so limits are exact on any number of them.
#pragma once

#include "core/limits/limiter/ban_table.h"
#include "core/limits/limiter/calendar_meter.h"
#include "core/limits/limiter/store.h"

#include <memory>

namespace headgate {

struct CalendarChange;
class WaitingRoom;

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
        std::size_t bans = 0;       ///< With those that are over, and still remembered.
        std::uint64_t unbanned = 0; ///< Bans that there was no room for.
    };

    /// It holds `maxKeys` rate meters, and as many bans.
    explicit MemoryStore(std::size_t maxKeys = defaultMaxKeys,
                         std::size_t maxCalendarKeys = defaultMaxCalendarKeys);
    ~MemoryStore() override;

    /// Always answers at once.
    std::optional<Outcome> apply(std::span<const Charge> charges, Instant now,
                                 const OnLateOutcome &late) override;
    void adjust(const Receipt &receipt, Count change, Instant now) override;
    void forget(const Charge &charge) override;
    void keep(std::uint64_t space, Duration time, Instant now) override;
    void release(const Slot &slot) override;
    [[nodiscard]] WaitingRoom &waitingRoom() { return *m_waitingRoom; }

    /// As for a `BanTable`. `take` is called under a lock.
    void listBans(std::uint64_t space, Instant now, const OnBan &take) const;
    bool liftBan(const Counter &counter, Instant now);

    /// Frees the idle meters of one shard. Successive calls go round all shards.
    void sweepNextShard(Instant now);
    [[nodiscard]] Statistics statistics() const;

    /// All rate meters as they are at `now`, in parts.
    [[nodiscard]] std::vector<std::string> packRates(Instant now);
    /// For one such part, before the store is used in any other way. `packedAt` is that moment on this
    /// process's clock.
    void unpackRates(std::string_view part, Instant packedAt);
    void restore(Counter counter, const CalendarMeter &meter, Instant now, WallTime wallTime);
    void restore(BanChange saved);
    /// From now on, changes to calendar meters and bans are kept until they are taken.
    void noteChanges();
    /// Those of one counter are in their order.
    void takeCalendarChanges(std::vector<CalendarChange> &changes);
    void takeBanChanges(std::vector<BanChange> &changes);

private:
    struct Shards;

    void applyAlone(const Charge &charge, Instant now, Outcome &outcome);
    void applyTogether(std::span<const Charge> charges, Instant now, Outcome &outcome);
    [[nodiscard]] Count slotsHeldOf(const Counter &counter);

    std::unique_ptr<Shards> m_shards;
    std::unique_ptr<WaitingRoom> m_waitingRoom;
};

} // namespace headgate
