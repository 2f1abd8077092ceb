// The named things of one kind in a policy file, for resolving references to them.
#pragma once

#include "core/base/text.h"
#include "core/config/document/rejection.h"

#include <unordered_map>

namespace headgate {

class NameIndex {
public:
    explicit NameIndex(std::string kind) : m_kind(std::move(kind)) {}

    /// Adds the keys of `map`. One that is here already keeps its index.
    void addAll(const Node &map)
    {
        constexpr std::size_t longestName = 100;
        for (const Node &member : map.children) {
            const std::string &name = member.name;
            if (name.empty() || name.size() > longestName || std::any_of(name.begin(), name.end(), isControl))
                rejectName(member, concat("the name of a ", m_kind, " must be 1 to ", longestName,
                                          " printable characters"));
            if (m_indexes.emplace(name, m_names.size()).second)
                m_names.push_back(name);
        }
    }

    [[nodiscard]] const std::vector<std::string> &names() const { return m_names; }

    /// The index of `name`, which `who` mentions at `node`.
    [[nodiscard]] std::size_t resolve(const std::string &name, const Node &node, std::string_view who) const
    {
        const auto found = m_indexes.find(name);
        if (found == m_indexes.end()) {
            const std::string hint = didYouMean(name, m_names);
            (name == node.name && name != node.text ? rejectName : reject)(
                node,
                concat(who, " names the ", m_kind, ' ', inQuotes(name), ", which does not exist", hint));
        }
        return found->second;
    }

    /// As `resolve`, for a field whose value is a name, and which may be absent.
    [[nodiscard]] std::optional<std::size_t> resolveField(const Node &field, std::string_view who) const
    {
        return field.kind == Node::Kind::Null ? std::nullopt : std::optional(resolve(field.text, field, who));
    }

private:
    std::string m_kind;
    std::vector<std::string> m_names;
    std::unordered_map<std::string, std::size_t> m_indexes;
};

} // namespace headgate
