// The numbers of 256 neighbouring slots in one stretch of time, and their packed form.
#pragma once

#include "core/observe/history/name_registry.h"

#include <bit>
#include <span>

namespace headgate {

/// A cell is a few numbers. Most add up over time, and the others are peaks.
struct CellShape {
    std::size_t width = 0;
    std::uint32_t peaks = 0; ///< A bit for each.

    void add(std::uint64_t *cell, std::size_t place, std::uint64_t number) const
    {
        cell[place] = (peaks >> place & 1) != 0 ? std::max(cell[place], number) : cell[place] + number;
    }
    void add(std::uint64_t *cell, const std::uint64_t *other) const
    {
        for (std::size_t place = 0; place < width; ++place)
            add(cell, place, other[place]);
    }
};

/// Packed, a block is its cells that are not all zero. Each is the slot's place in the block, its generation,
/// a mask of the numbers that are not zero, and those numbers, all in LEB128.
class CellBlock {
public:
    static constexpr NameRegistry::Slot slots = 256;

    CellBlock(CellShape shape, std::uint32_t index)
        : m_shape(shape), m_index(index), m_numbers(slots * shape.width)
    {
    }

    [[nodiscard]] std::uint64_t *cellOf(NameRegistry::Slot slot)
    {
        return &m_numbers[slot % slots * m_shape.width];
    }
    [[nodiscard]] const std::uint64_t *cellOf(NameRegistry::Slot slot) const
    {
        return &m_numbers[slot % slots * m_shape.width];
    }
    void add(std::string_view packed, const NameRegistry &names);
    [[nodiscard]] std::string packed(const NameRegistry &names) const;

    /// Calls `visit(slot, place, number)` for each number of the cells whose names are still there.
    template <typename Visit>
    static void unpack(std::string_view packed, std::uint32_t index, CellShape shape,
                       const NameRegistry &names, Visit visit)
    {
        const char *at = packed.data();
        const char *const end = at + packed.size();
        const auto next = [&at, end] {
            std::uint64_t number = 0;
            for (int shift = 0; at != end && shift < 64; shift += 7) {
                const auto byte = static_cast<unsigned char>(*at++);
                number |= std::uint64_t(byte & 0x7f) << shift;
                if (byte < 0x80)
                    break;
            }
            return number;
        };
        while (at != end) {
            const NameRegistry::Slot slot = index * slots + next() % slots;
            const bool isOwned = names.owns(slot, next());
            for (std::uint64_t mask = next(); mask != 0; mask &= mask - 1) {
                const auto place = static_cast<std::size_t>(std::countr_zero(mask));
                if (const std::uint64_t number = next(); isOwned && place < shape.width)
                    visit(slot, place, number);
            }
        }
    }

private:
    CellShape m_shape;
    std::uint32_t m_index;
    std::vector<std::uint64_t> m_numbers;
};

} // namespace headgate
