// The meter of what is open now. Its store guards it against other threads.
#pragma once

#include "core/limits/limiter/quota.h"

#include <map>
#include <memory>
#include <span>

namespace headgate {

/// Counts held slots. Holders of the same member, such as a document, share one slot.
class Concurrency {
public:
    [[nodiscard]] Count used() const { return m_slots + (m_holders ? std::ssize(*m_holders) : 0); }
    /// How many slots taking `members` would add, or `cost` if there are none. Members do not repeat.
    [[nodiscard]] Count slotsFor(Count cost, std::span<const std::string> members) const;

    void take(Count cost, std::span<const std::string> members);
    void release(Count cost);
    void release(const std::string &member);

private:
    Count m_slots = 0;
    std::unique_ptr<std::map<std::string, Count>> m_holders; ///< Made on demand: most meters have no members.
};

} // namespace headgate
