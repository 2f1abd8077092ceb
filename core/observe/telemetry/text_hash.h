// One hash of several texts, for the tallies of the request path.
#pragma once

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <cstdint>

namespace headgate {

template <typename... Texts>
std::uint64_t hashOf(std::uint64_t seed, const Texts &...texts)
{
    constexpr std::uint64_t multiplier = 0x9e3779b97f4a7c15;
    ((seed = (seed ^ XXH3_64bits(texts.data(), texts.size())) * multiplier + (seed >> 29)), ...);
    return seed;
}

} // namespace headgate
