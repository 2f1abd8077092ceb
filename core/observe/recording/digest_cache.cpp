#include "core/observe/recording/digest_cache.h"

#include "core/limits/engine/key_label.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <random>

namespace headgate {

DigestCache::DigestCache() : m_seed(std::uint64_t(std::random_device()()) << 32 | std::random_device()()) {}

std::string_view DigestCache::recorded(std::string_view secret)
{
    constexpr std::size_t maxKnown = 12'000;
    if (m_known.size() == maxKnown)
        m_known.clear();
    const XXH128_hash_t hash = XXH3_128bits_withSeed(secret.data(), secret.size(), m_seed);
    const auto [known, isNew] = m_known.try_emplace({hash.low64, hash.high64});
    if (isNew) {
        const std::string digests = recordedValue(secret, true);
        known->second.assign(digests.begin(), digests.end());
    }
    return {known->second.data(), known->second.size()};
}

} // namespace headgate
