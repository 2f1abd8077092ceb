// Remembers what secrets are recorded as. Bounded, and owned by one thread.
#pragma once

#include <boost/container/static_vector.hpp>
#include <boost/unordered/unordered_flat_map.hpp>

#include <cstdint>
#include <string_view>

namespace headgate {

/// A client sends the same secret again and again, and its two digests would cost more than all the rest of
/// its record. A seeded hash stands in for the secret, which is not kept.
class DigestCache {
public:
    DigestCache();

    /// As `recordedValue` of a secret. It holds until the next call.
    [[nodiscard]] std::string_view recorded(std::string_view secret);

private:
    using Print = std::pair<std::uint64_t, std::uint64_t>;

    struct Hash {
        using is_avalanching = void;
        std::size_t operator()(const Print &print) const { return print.first; }
    };

    std::uint64_t m_seed;
    boost::unordered_flat_map<Print, boost::container::static_vector<char, 48>, Hash> m_known;
};

} // namespace headgate
