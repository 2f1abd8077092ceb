#include "core/config/document/pairing.h"

#include "core/config/document/json.h"

#include <algorithm>
#include <map>

namespace headgate {
namespace {

using Items = std::span<const Node>;

/// How many members two records share; 0 unless that is at least half of the smaller one.
std::size_t likeness(const Node &a, const Node &b)
{
    if (a.kind != Node::Kind::Map || b.kind != Node::Kind::Map)
        return 0;
    const auto shared = static_cast<std::size_t>(std::count_if(
        a.children.begin(), a.children.end(), [&b](const Node &member) { return b[member.name] == member; }));
    return shared * 2 >= std::min(a.children.size(), b.children.size()) ? shared : 0;
}

} // namespace

Pairing pairingOf(Items from, Items to, bool byName)
{
    const auto identity = [byName](const Node &node) { return byName ? node.name : writeCompactJson(node); };
    std::multimap<std::string, std::size_t> unpaired;
    for (std::size_t i = 0; i < to.size(); ++i)
        unpaired.emplace(identity(to[i]), i);
    Pairing pairing(from.size());
    for (std::size_t i = 0; i < from.size(); ++i) {
        const auto [same, end] = unpaired.equal_range(identity(from[i]));
        if (same != end)
            pairing[i] = unpaired.extract(same).mapped();
    }
    for (std::size_t i = 0; i < from.size() && !byName; ++i) {
        if (pairing[i] || from[i].kind != Node::Kind::Map)
            continue;
        const auto best =
            std::max_element(unpaired.begin(), unpaired.end(), [&](const auto &a, const auto &b) {
                return likeness(from[i], to[a.second]) < likeness(from[i], to[b.second]);
            });
        if (best != unpaired.end() && likeness(from[i], to[best->second]) > 0)
            pairing[i] = unpaired.extract(best).mapped();
    }
    return pairing;
}

Pairing originsOf(Items from, Items to, bool byName)
{
    Pairing pairing = pairingOf(from, to, byName);
    Pairing origins = inverseOf(pairing, to.size());
    std::size_t next = 0;
    for (std::size_t i = 0; i < from.size(); ++i) {
        if (!pairing[i] && next < to.size() && !origins[next] &&
            (!byName || likeness(from[i], to[next]) > 0)) {
            pairing[i] = next;
            origins[next] = i;
        }
        next = pairing[i] ? *pairing[i] + 1 : next;
    }
    return origins;
}

Pairing inverseOf(const Pairing &pairing, std::size_t size)
{
    Pairing inverse(size);
    for (std::size_t i = 0; i < pairing.size(); ++i) {
        if (const auto other = pairing[i])
            inverse[*other] = i;
    }
    return inverse;
}

std::vector<bool> unmovedOf(const Pairing &pairing)
{
    std::vector<std::size_t> ends;
    Pairing previous(pairing.size());
    for (std::size_t i = 0; i < pairing.size(); ++i) {
        if (!pairing[i])
            continue;
        const auto end = std::partition_point(ends.begin(), ends.end(),
                                              [&](std::size_t j) { return pairing[j] < pairing[i]; });
        if (end != ends.begin())
            previous[i] = *(end - 1);
        if (end == ends.end())
            ends.push_back(i);
        else
            *end = i;
    }
    std::vector<bool> unmoved(pairing.size());
    for (auto i = ends.empty() ? std::nullopt : std::optional(ends.back()); i; i = previous[*i])
        unmoved[*i] = true;
    return unmoved;
}

} // namespace headgate
