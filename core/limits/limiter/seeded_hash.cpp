#include "core/limits/limiter/seeded_hash.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <random>

namespace headgate {

std::size_t SeededHash::operator()(const std::string &key) const
{
    static const std::uint64_t seed = std::uint64_t(std::random_device()()) << 32 | std::random_device()();
    return XXH3_64bits_withSeed(key.data(), key.size(), seed);
}

} // namespace headgate
