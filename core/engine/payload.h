// A message or a request's body, as rules see it. Owned by the thread that decides on it.
#pragma once

#include "core/document/json_search.h"
#include "core/policy/message_rule.h"

#include <algorithm>
#include <list>
#include <span>

namespace headgate {

/// It is parsed only for the fields that a rule asks about.
class Payload {
public:
    /// The parts of a JSON batch that a rule applies to, ascending.
    using Parts = std::vector<std::size_t>;

    /// `bytes` must outlive this. `size` differs from theirs if only the size, or only some fields, are
    /// known.
    void assign(std::string_view bytes, std::uint64_t size);
    void assign(std::string_view bytes) { assign(bytes, bytes.size()); }
    /// Says what a search would find, for a payload whose bytes are gone. `path` must outlive this.
    void remember(std::string_view path, const JsonFindings &findings)
    {
        m_findings.emplace_back(path, findings);
    }

    [[nodiscard]] std::string_view bytes() const { return m_bytes; }
    [[nodiscard]] std::uint64_t size() const { return m_size; }
    /// `path` must outlive this, or the next `assign`.
    [[nodiscard]] const JsonFindings &find(std::string_view path) const;

    /// The parts that pass all of `when` and none of `unless`. Absent if there is nothing to test, or if the
    /// payload cannot be read: it is then taken as a whole.
    [[nodiscard]] std::optional<Parts> partsPassing(std::span<const FieldTest> when,
                                                    std::span<const FieldTest> unless = {}) const;
    /// `fields` are those of `cost` for this kind of payload.
    [[nodiscard]] Count costOf(const Cost &cost, std::span<const std::string> fields,
                               const std::optional<Parts> &parts = {}) const;

private:
    std::string_view m_bytes;
    std::uint64_t m_size = 0;
    mutable std::list<std::pair<std::string_view, JsonFindings>> m_findings;
};

[[nodiscard]] inline bool isAmong(std::size_t part, const std::optional<Payload::Parts> &parts)
{
    return !parts || std::binary_search(parts->begin(), parts->end(), part);
}

} // namespace headgate
