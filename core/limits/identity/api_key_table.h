// The tokens that API keys stand for, by their digests. Safe on any thread.
#pragma once

#include "core/limits/identity/jwt.h"

#include <boost/unordered/unordered_flat_map.hpp>

#include <array>
#include <atomic>
#include <cstring>
#include <mutex>

namespace headgate {

/// All network threads ask this one table, and remember nothing of it, so a change is in force at once.
class ApiKeyTable {
public:
    using Digest = std::array<char, 32>;

    /// A key keeps the claims that it was first put with.
    void put(const Digest &digest, Node claims, WallTime validUntil, bool isRevoked);
    /// Nothing if `secret` is no API key.
    [[nodiscard]] std::optional<Token> find(std::string_view secret) const;
    [[nodiscard]] bool empty() const { return m_isEmpty; }

private:
    /// Open sockets share it, and so learn that their key has been revoked.
    struct Grant {
        Node claims;
        std::atomic<bool> isRevoked = false;
        WallTime validUntil;
    };

    struct Hash {
        using is_avalanching = void;

        std::size_t operator()(const Digest &digest) const
        {
            std::size_t hash = 0;
            std::memcpy(&hash, digest.data(), sizeof hash);
            return hash;
        }
    };

    struct alignas(64) Part {
        std::mutex mutex;
        boost::unordered_flat_map<Digest, std::shared_ptr<Grant>, Hash> grants;
    };

    [[nodiscard]] Part &partOf(const Digest &digest) const
    {
        return m_parts.at(static_cast<unsigned char>(digest.back()) % m_parts.size());
    }

    mutable std::array<Part, 64> m_parts;
    std::atomic<bool> m_isEmpty = true;
};

} // namespace headgate
