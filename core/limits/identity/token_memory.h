// What is known about tokens, kept in bounded memory. Owned by one thread.
#pragma once

#include "core/base/text.h"

#include <unordered_map>
#include <utility>

namespace headgate {

/// It has two generations. When the recent one is full it becomes the older one, and what is found there
/// moves up again, so tokens in use are kept.
template <typename Value>
class TokenMemory {
public:
    explicit TokenMemory(std::size_t bytesPerGeneration) : m_bytesPerGeneration(bytesPerGeneration) {}

    /// Valid until the next call.
    [[nodiscard]] Value *find(std::string_view name)
    {
        if (const auto recent = m_recent.find(name); recent != m_recent.end())
            return &recent->second.value;
        const auto old = m_older.find(name);
        return old == m_older.end() ? nullptr : &keep(name, std::move(old->second.value), old->second.bytes);
    }

    Value &keep(std::string_view name, Value value, std::size_t bytes)
    {
        forget(name);
        if (m_recentBytes > m_bytesPerGeneration) {
            m_older = std::exchange(m_recent, {});
            m_recentBytes = 0;
        }
        m_recentBytes += bytes;
        return m_recent.emplace(name, Entry{std::move(value), bytes}).first->second.value;
    }

    void forget(std::string_view name)
    {
        if (const auto recent = m_recent.find(name); recent != m_recent.end()) {
            m_recentBytes -= recent->second.bytes;
            m_recent.erase(recent);
        } else if (const auto old = m_older.find(name); old != m_older.end()) {
            m_older.erase(old);
        }
    }

private:
    struct Entry {
        Value value;
        std::size_t bytes;
    };
    using Generation = std::unordered_map<std::string, Entry, TextHash, std::equal_to<>>;

    std::size_t m_bytesPerGeneration;
    Generation m_recent;
    Generation m_older;
    std::size_t m_recentBytes = 0;
};

} // namespace headgate
