// One part of the memory store: the meters whose keys hash to it. Used only under its mutex.
#pragma once

#include "core/base/packing.h"
#include "core/limits/limiter/ban_table.h"
#include "core/limits/limiter/calendar_table.h"
#include "core/limits/limiter/charge.h"
#include "core/limits/limiter/concurrency.h"
#include "core/limits/limiter/decay.h"
#include "core/limits/limiter/fixed_window.h"
#include "core/limits/limiter/held_slots.h"
#include "core/limits/limiter/sliding_window.h"
#include "core/limits/limiter/token_bucket.h"

#include <boost/unordered/unordered_flat_map.hpp>

#include <mutex>
#include <tuple>

namespace headgate {

/// A counter's seeded hash. It stands in for the key, so a meter's size does not depend on it.
struct Fingerprint {
    /// The top of `high` marks the space. Spaces that share a mark only keep each other's meters a little
    /// longer.
    static constexpr int markBits = 16;
    static constexpr std::uint64_t markOf(std::uint64_t space) { return space << (64 - markBits); }

    std::uint64_t low = 0;
    std::uint64_t high = 0;

    bool operator==(const Fingerprint &) const = default;

    struct Hash {
        using is_avalanching = void;
        std::size_t operator()(const Fingerprint &print) const { return print.low; }
    };
};

class alignas(64) Shard {
public:
    /// Judges the charge, and changes nothing.
    [[nodiscard]] bool allows(const Fingerprint &print, const Charge &charge, Instant now);

    enum class Effect { None, Admit, Refuse };
    /// Carries out `effect`, and fills in the rest of `verdict`. `passes` is whether the event goes through.
    void commit(const Fingerprint &print, const Charge &charge, Effect effect, bool passes, Instant now,
                Verdict &verdict);

    /// Both of those with one search, for an enforced charge of a rate meter that is the whole decision.
    void decideAlone(const Fingerprint &print, const Charge &charge, Instant now, Verdict &verdict);

    /// After the commit of a charge that its meter has refused.
    void strike(const Fingerprint &print, const Charge &charge, Instant now, Verdict &verdict);
    /// For a provisional charge that has just been committed.
    [[nodiscard]] Instant timeOfCharge(const Fingerprint &print, const Quota &quota, Instant now);
    void adjust(const Fingerprint &print, const Receipt &receipt, Count change, Instant now);
    void forget(const Fingerprint &print);
    void keep(std::uint64_t space, Instant until, Instant now);
    void release(const Fingerprint &print, const Slot &slot);
    [[nodiscard]] Count slotsHeldOf(const Fingerprint &print) const;
    void sweep(Instant now);
    /// Without the calendar meters and the bans.
    [[nodiscard]] std::size_t size() const;

    void packRates(Packer &pack, Instant now);
    void unpackRates(Unpacker &unpack);

    std::mutex mutex;
    CalendarTable calendars;
    BanTable bans;
    std::size_t maxKeys = 0;
    std::uint64_t evicted = 0;
    std::uint64_t untracked = 0;
    std::uint64_t untrackedByCalendars = 0;
    std::uint64_t unbanned = 0;

private:
    /// How much is lost if a meter is dropped: its percentage used, or this if it has refused.
    static constexpr std::uint8_t beingLimited = 101;

    template <typename Meter>
    struct Entry {
        Meter meter;
        // In one word, so that a token bucket and its fingerprint take 48 bytes.
        std::int64_t expiry : 57 = 0; ///< In the ticks of an `Instant`.
        std::uint64_t pressure : 7 = 0;

        [[nodiscard]] bool hasExpired(Instant now) const { return expiry <= now.time_since_epoch().count(); }
    };
    template <typename Value>
    using Table = boost::unordered_flat_map<Fingerprint, Value, Fingerprint::Hash>;

    template <typename Visit>
    auto withTable(Algorithm algorithm, Visit visit);
    template <typename Visit>
    void forEachTable(Visit visit);
    /// For a key with no live entry. Null if there is no room.
    template <typename Meter>
    Entry<Meter> *addEntry(Table<Entry<Meter>> &table, const Fingerprint &print, Instant now);
    /// `entry` is the key's live one, or null.
    template <typename Meter>
    void commitRate(Table<Entry<Meter>> &table, Entry<Meter> *entry, const Fingerprint &print,
                    const Charge &charge, Effect effect, Instant now, Verdict &verdict);
    void commitCalendar(const Fingerprint &print, const Charge &charge, CalendarTable::Effect effect,
                        Instant now, Verdict &verdict);
    void commitConcurrency(const Fingerprint &print, const Charge &charge, Effect effect, Verdict &verdict);
    /// True once in a second.
    [[nodiscard]] bool takeWarning(const Fingerprint &print, Instant now);
    [[nodiscard]] bool makeRoom(Instant now);

    std::tuple<Table<Entry<FixedWindow>>, Table<Entry<SlidingWindow>>, Table<Entry<TokenBucket>>,
               Table<Entry<Decay>>>
        m_rates;
    Table<Concurrency> m_open;          ///< Bounded by what is open, so outside the cap on keys.
    Table<std::int64_t> m_lastWarnings; ///< The second of each, until that is over.
    Instant m_nextEviction;
};

} // namespace headgate
