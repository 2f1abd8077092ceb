// The bans of one shard, under their real keys. Used only under the shard's mutex.
#pragma once

#include "core/limits/limiter/charge.h"
#include "core/limits/limiter/seeded_hash.h"

#include <boost/unordered_map.hpp>

#include <functional>

namespace headgate {

struct Ban {
    Instant until;
    Instant forgottenAt; ///< Until then, the key's next ban is a further one.
    std::uint16_t number = 0;

    static void parts(auto &self, auto &pack) { pack(self.until, self.forgottenAt, self.number); }
};

/// One with the number 0 is gone.
struct BanChange {
    Counter counter;
    Ban ban;
};

/// Told of each ban that is running, with the time that is left of it.
using OnBan = std::function<void(const std::string &key, Duration left, int number)>;

/// No ban gives way to another.
class BanTable {
public:
    /// Null unless it is running.
    [[nodiscard]] const Ban *find(const Counter &counter, Instant now) const;
    /// Null if there is no room.
    const Ban *begin(const Counter &counter, const BanRule &rule, Instant now);
    /// Forgets the key's earlier bans too. False if none was running.
    bool lift(const Counter &counter, Instant now);
    void list(std::uint64_t space, Instant now, const OnBan &take) const;
    void sweep(Instant now);

    void restore(BanChange saved);
    void takeChanges(std::vector<BanChange> &changes);
    [[nodiscard]] std::size_t size() const { return m_size; }

    std::size_t maxKeys = SIZE_MAX;
    bool notesChanges = false;

private:
    void note(const Counter &counter, const Ban &ban);

    boost::unordered_map<std::uint64_t, boost::unordered_map<std::string, Ban, SeededHash>> m_spaces;
    std::size_t m_size = 0;
    std::vector<BanChange> m_changes;
    Instant m_nextSweep;
};

} // namespace headgate
