#include "core/observe/history/cell_block.h"

#include "core/base/packing.h"

namespace headgate {

void CellBlock::add(std::string_view packed, const NameRegistry &names)
{
    unpack(packed, m_index, m_shape, names,
           [this](NameRegistry::Slot slot, std::size_t place, std::uint64_t number) {
               m_shape.add(cellOf(slot), place, number);
           });
}

std::string CellBlock::packed(const NameRegistry &names) const
{
    std::string out;
    for (NameRegistry::Slot place = 0; place < slots; ++place) {
        const std::span cell(cellOf(place), m_shape.width);
        std::uint64_t mask = 0;
        for (std::size_t i = 0; i < cell.size(); ++i)
            mask |= std::uint64_t(cell[i] != 0 ? 1 : 0) << i;
        if (mask == 0)
            continue;
        const std::optional<std::uint32_t> generation = names.generationOf(m_index * slots + place);
        if (!generation)
            continue;
        appendVarint(out, place);
        appendVarint(out, *generation);
        appendVarint(out, mask);
        for (const std::uint64_t number : cell) {
            if (number != 0)
                appendVarint(out, number);
        }
    }
    return out;
}

} // namespace headgate
