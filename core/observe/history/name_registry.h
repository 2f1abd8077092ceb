// Gives each name that history counts a small number, up to a cap. Owned by one thread.
#pragma once

#include "core/config/database/database.h"

#include <boost/unordered/unordered_flat_map.hpp>

#include <deque>

namespace headgate {

/// When it is full, the lightest fifth are dropped and their slots are used again.
class NameRegistry {
public:
    using Slot = std::uint32_t;

    struct Entry {
        std::string name; ///< Empty while the slot is free.
        std::string note;
        WallTime lastSeen;
        std::uint64_t weight = 0;
        std::uint32_t generation = 0; ///< Grows with each owner of the slot.
        bool isSaved = true;
    };

    static const char *const schema;

    /// `tally` tells its rows from those of others. It keeps `kept` names at least.
    NameRegistry(Database &database, int tally, std::size_t kept);

    [[nodiscard]] const std::deque<Entry> &entries() const { return m_entries; }
    [[nodiscard]] std::optional<Slot> find(std::string_view name) const;
    [[nodiscard]] bool owns(Slot slot, std::uint64_t generation) const
    {
        return slot < m_generations.size() && m_generations[slot] == generation;
    }
    /// Of a slot that is in use.
    [[nodiscard]] std::optional<std::uint32_t> generationOf(Slot slot) const
    {
        return m_firstLines[slot] == 0 ? std::nullopt : std::optional(m_generations[slot]);
    }
    /// The slots whose names start with `lines`, which ends in a line feed.
    [[nodiscard]] std::vector<Slot> startingWith(std::string_view lines) const;
    /// Whether names have had to give way.
    [[nodiscard]] bool isCapped() const { return m_entries.size() >= m_capacity && m_slots.size() >= m_kept; }
    /// Grows whenever a name is dropped.
    [[nodiscard]] std::uint64_t drops() const { return m_drops; }

    Slot add(std::string_view name);
    void touch(Slot slot, WallTime time, std::uint64_t weight, std::string_view note);
    void dropUnseenSince(WallTime time);
    /// Writes all slots that have changed hands, and up to `maxTouched` others.
    void save(std::size_t maxTouched);

private:
    void dropLightest();
    void drop(Slot slot);

    Database &m_database;
    int m_tally;
    std::size_t m_kept;
    std::size_t m_capacity;
    std::deque<Entry> m_entries;
    std::vector<std::uint32_t> m_generations; ///< Those of the entries, packed for scans.
    std::vector<std::uint32_t> m_firstLines;  ///< Likewise a hash of the first line of each name, or 0.
    boost::unordered_flat_map<std::string_view, Slot, std::hash<std::string_view>> m_slots;
    std::vector<Slot> m_free;
    std::vector<Slot> m_reassigned;
    std::deque<Slot> m_touched;
    std::uint64_t m_drops = 0;
};

} // namespace headgate
