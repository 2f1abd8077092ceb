// Concurrency slots that free themselves. Owned by one thread at a time.
#pragma once

#include "core/limits/limiter/charge.h"

namespace headgate {

class Store;

struct Slot {
    Counter counter;
    Count cost = 0;
    std::optional<std::string> member;
    std::uint64_t lease = 0; ///< For a store that tells slots apart.
};

/// What a concurrency charge takes.
[[nodiscard]] std::vector<Slot> slotsOf(const Charge &charge);

class HeldSlots {
public:
    struct Held : Slot {
        Store *store;
    };

    HeldSlots() = default;
    HeldSlots(HeldSlots &&other) noexcept = default;
    HeldSlots &operator=(HeldSlots &&other) noexcept;
    ~HeldSlots() { releaseAll(); }

    /// Takes on a slot that was just taken from `store`, which must outlive this.
    void add(Store &store, Slot slot) { m_slots.push_back({std::move(slot), &store}); }
    void adopt(HeldSlots other);

    [[nodiscard]] bool empty() const { return m_slots.empty(); }
    [[nodiscard]] const Slot &last() const { return m_slots.back(); }
    [[nodiscard]] const std::vector<Held> &all() const { return m_slots; }
    void handLastTo(HeldSlots &other);
    void releaseAll();

private:
    std::vector<Held> m_slots;
};

} // namespace headgate
