// What the stores of all threads meet in Redis, as one verdict. Safe on any thread.
#pragma once

#include "core/base/result.h"

#include <map>
#include <mutex>

namespace headgate {

class RedisHealth {
public:
    /// `health` is absent until the store's first try is over.
    void report(const void *store, std::optional<Status> health)
    {
        const std::lock_guard lock(m_mutex);
        m_byStore.insert_or_assign(store, std::move(health));
    }

    void withdraw(const void *store)
    {
        const std::lock_guard lock(m_mutex);
        m_byStore.erase(store);
    }

    /// Absent until every store's first try is over, unless one has failed.
    [[nodiscard]] std::optional<Status> overall() const
    {
        const std::lock_guard lock(m_mutex);
        bool isKnown = true;
        for (const auto &[store, health] : m_byStore) {
            if (health && !*health)
                return health;
            isKnown = isKnown && health;
        }
        if (!isKnown)
            return std::nullopt;
        return success;
    }

private:
    mutable std::mutex m_mutex;
    std::map<const void *, std::optional<Status>> m_byStore;
};

} // namespace headgate
