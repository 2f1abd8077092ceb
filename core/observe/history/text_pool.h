// Keeps each different text once, under a small number, for as long as it is in use. Owned by one thread.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>

#include <cstdint>
#include <deque>
#include <string>
#include <vector>

namespace headgate {

class TextPool {
public:
    using Id = std::uint32_t; ///< 0 is the empty text.

    /// Each call needs one of `release`.
    [[nodiscard]] Id hold(std::string_view text)
    {
        if (text.empty())
            return 0;
        auto known = m_ids.find(text);
        if (known == m_ids.end()) {
            if (m_free.empty()) {
                m_free.push_back(static_cast<Id>(m_entries.size()));
                m_entries.emplace_back();
            }
            known = m_ids.emplace(m_entries[m_free.back()].text = text, m_free.back()).first;
            m_free.pop_back();
        }
        ++m_entries[known->second].holders;
        return known->second;
    }

    void release(Id id)
    {
        if (id == 0 || --m_entries[id].holders > 0)
            return;
        m_ids.erase(m_entries[id].text);
        std::string().swap(m_entries[id].text);
        m_free.push_back(id);
    }

    [[nodiscard]] const std::string &operator[](Id id) const { return m_entries[id].text; }
    /// All ids are below it.
    [[nodiscard]] std::size_t size() const { return m_entries.size(); }

private:
    struct Entry {
        std::string text;
        std::size_t holders = 0;
    };

    std::deque<Entry> m_entries{1};
    boost::unordered_flat_map<std::string_view, Id, std::hash<std::string_view>> m_ids;
    std::vector<Id> m_free;
};

} // namespace headgate
